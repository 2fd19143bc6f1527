package dev.dowser.runner.program;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.core.plugin.Option;
import dev.dowser.core.plugin.OptionType;
import dev.dowser.core.plugin.Options;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The files that each trial finds in its folder: plain copies, and templates filled in. */
final class InputFiles {
  // A template stays in memory, and each worker makes a filled copy of it.
  private static final long MAX_TEMPLATE_BYTES = 64 << 20;

  static final Option<FileList> TEMPLATES =
      Option.of(
          "templates", FileList.TYPE, "Files copied into the trial's folder with values filled in");
  static final Option<Template.Delimiters> DELIMITERS =
      Option.of(
              "delimiters",
              OptionType.listOf(OptionType.text())
                  .where(
                      "two marks, such as [\"<<\", \">>\"]",
                      delimiters ->
                          delimiters.size() == 2 && delimiters.stream().noneMatch(String::isBlank))
                  .map(delimiters -> new Template.Delimiters(delimiters.get(0), delimiters.get(1))),
              "The marks around a name in a template")
          .orElse(List.of("{", "}"));
  static final Option<FileList> FILES =
      Option.of(
          "files", FileList.TYPE, "Files and folders copied into the trial's folder as they are");

  private final Map<Path, Path> copies = new LinkedHashMap<>();
  private final Map<Path, Deck> decks = new LinkedHashMap<>();

  private record Deck(Path source, Template template, Charset charset) {}

  InputFiles(Options options, Path inputs, Path runs, Map<String, Object> examples) {
    for (Option<FileList> option : List.of(FILES, Dakota.COPY_FILES)) {
      for (Map.Entry<Path, Path> file : sources(options, option, inputs).entrySet()) {
        Path source = file.getValue();
        if (!Files.isReadable(source)) {
          throw new InvalidInputException(option.name(), "cannot find or read " + source);
        }
        if (runs.startsWith(source)) {
          throw new InvalidInputException(
              option.name(),
              source + " holds the trials' own folders; list the files that are needed");
        }
        copies.put(file.getKey(), source);
      }
    }
    Template.Delimiters delimiters = options.get(DELIMITERS);
    for (Map.Entry<Path, Path> file : sources(options, TEMPLATES, inputs).entrySet()) {
      Path source = file.getValue();
      try {
        decks.put(file.getKey(), deck(source, delimiters, examples));
      } catch (InvalidInputException fault) {
        throw new InvalidInputException(TEMPLATES.name(), source + ": " + fault.problem());
      }
    }
  }

  /** Whether a trial's folder will hold something at this relative path. */
  boolean provides(Path path) {
    return decks.keySet().stream().anyMatch(deck -> deck.startsWith(path))
        || copies.keySet().stream()
            .anyMatch(copy -> path.startsWith(copy) || copy.startsWith(path));
  }

  /**
   * The names in a trial's folder of the templates, and of the files and folders that are copied.
   */
  Stream<Path> targets() {
    return Stream.concat(decks.keySet().stream(), copies.keySet().stream());
  }

  /** The name in a trial's folder of the template that is read from {@code source}. */
  Optional<Path> filledCopyOf(Path source) {
    return decks.entrySet().stream()
        .filter(deck -> deck.getValue().source.equals(source))
        .map(Map.Entry::getKey)
        .findFirst();
  }

  /** The original of a file that a trial's folder will hold. */
  Optional<Path> sourceOf(Path path) {
    return Optional.ofNullable(decks.get(path))
        .map(Deck::source)
        .or(
            () ->
                copies.entrySet().stream()
                    .filter(copy -> path.startsWith(copy.getKey()))
                    .map(copy -> copy.getValue().resolve(copy.getKey().relativize(path)))
                    .findFirst());
  }

  Stream<Template> templates() {
    return decks.values().stream().map(Deck::template);
  }

  void writeTo(Path folder, Map<String, Object> values) throws IOException {
    for (Map.Entry<Path, Path> copy : copies.entrySet()) {
      copyTree(copy.getValue(), folder.resolve(copy.getKey()));
    }
    for (Map.Entry<Path, Deck> entry : decks.entrySet()) {
      Path target = folder.resolve(entry.getKey());
      Deck deck = entry.getValue();
      Files.createDirectories(target.getParent());
      Files.deleteIfExists(target);
      Files.write(target, deck.template.fill(values).getBytes(deck.charset));
      if (Files.isExecutable(deck.source) && !target.toFile().setExecutable(true)) {
        throw new IOException(target + " cannot be made executable");
      }
    }
  }

  private static void copyTree(Path source, Path target) throws IOException {
    Files.createDirectories(target.getParent());
    try (Stream<Path> tree = Files.walk(source, FileVisitOption.FOLLOW_LINKS)) {
      for (Path from : tree.toList()) {
        Path to = target.resolve(source.relativize(from));
        if (Files.isDirectory(from)) {
          Files.createDirectories(to);
        } else {
          Files.copy(from, to, StandardCopyOption.REPLACE_EXISTING);
        }
      }
    }
  }

  private static Deck deck(
      Path source, Template.Delimiters delimiters, Map<String, Object> examples) {
    if (!Files.isRegularFile(source)) {
      throw new InvalidInputException("there is no such file");
    }
    if (source.toFile().length() > MAX_TEMPLATE_BYTES) {
      throw new InvalidInputException(
          "a template may have 64 MB; move what does not vary to a file under `files`");
    }
    byte[] bytes;
    try {
      bytes = Files.readAllBytes(source);
    } catch (IOException fault) {
      throw new InvalidInputException("cannot read it: " + fault);
    }
    Charset charset = charset(bytes);
    Template template = Template.ofFile(new String(bytes, charset), delimiters, examples);
    if (template.isConstant()) {
      throw new InvalidInputException(
          "it has no %sname%s to fill in; set `delimiters` to the marks it uses, or list it under `files`"
              .formatted(delimiters.open(), delimiters.close()));
    }
    return new Deck(source, template, charset);
  }

  // Whichever is chosen, every byte outside the placeholders is written back as it was.
  private static Charset charset(byte[] bytes) {
    int byteOrderMark = bytes.length < 2 ? 0 : (bytes[0] & 0xff) << 8 | (bytes[1] & 0xff);
    Charset likely =
        byteOrderMark == 0xfffe ? UTF_16LE : byteOrderMark == 0xfeff ? UTF_16BE : UTF_8;
    return Arrays.equals(new String(bytes, likely).getBytes(likely), bytes) ? likely : ISO_8859_1;
  }

  private static Map<Path, Path> sources(Options options, Option<FileList> option, Path inputs) {
    Optional<FileList> given = options.find(option);
    boolean keepFolders = !option.equals(Dakota.COPY_FILES);
    return InvalidInputException.under(
        option.name(), () -> given.map(list -> list.resolve(inputs, keepFolders)).orElse(Map.of()));
  }
}
