package dev.dowser.runner.program;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.dowser.core.RunAbortedException;
import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.core.plugin.Option;
import dev.dowser.core.plugin.OptionType;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The argument list that runs a trial, with its relative paths resolved. */
final class Command {
  static final Option<List<String>> COMMAND =
      Option.of(
          "command",
          OptionType.listOf(Program.WORD)
              .where(
                  "a list of arguments such as [\"python3\", \"model.py\", \"{x}\"]",
                  words -> !words.isEmpty() && !words.get(0).isBlank()),
          "The program and its arguments; {name}, {trial} and {seed} are filled in");

  private static final Pattern INTERPRETER =
      Pattern.compile("(.*/)?(python[0-9.]*|sh|bash|perl|ruby|julia|Rscript)");
  private static final Pattern SCRIPT = Pattern.compile("[^-+].*\\.(py|sh|pl|rb|jl|R)");

  private final Path inputs;
  private final InputFiles files;
  private final Predicate<Path> isInTrialFolder;
  private final List<Template> words;
  private final Optional<String> searchPath;

  /**
   * Checks that the program can be started.
   *
   * @param isInTrialFolder the relative paths that mean a file in the trial's folder
   * @param searchPath where programs are found, unless that is known only where they run
   */
  Command(
      List<String> given,
      Map<String, Object> examples,
      Path inputs,
      InputFiles files,
      Predicate<Path> isInTrialFolder,
      Optional<String> searchPath) {
    this.inputs = inputs;
    this.files = files;
    this.isInTrialFolder = isInTrialFolder;
    this.searchPath = searchPath;
    words = given.stream().map(word -> Template.ofArgument(word, examples)).toList();
    if (words.get(0).isConstant()) {
      program(words.get(0).fill(examples));
    }
    for (Template word : words) {
      if (word.isConstant()) {
        refuseUnfilledTemplate(word.fill(examples));
      }
    }
    if (words.size() > 1
        && words.get(1).isConstant()
        && INTERPRETER.matcher(given.get(0)).matches()) {
      refuseMissingScript(words.get(1).fill(examples));
    }
  }

  Stream<Template> templates() {
    return words.stream();
  }

  List<String> arguments(Map<String, Object> values) {
    List<String> arguments = new ArrayList<>();
    String name = words.get(0).fill(values);
    try {
      arguments.add(program(name));
    } catch (InvalidInputException missing) {
      throw new RunAbortedException(missing.problem(), missing);
    }
    words.stream().skip(1).forEach(word -> arguments.add(resolved(word.fill(values))));
    return arguments;
  }

  // A bare word may be a subcommand or an output, so a folder counts only if it has a slash.
  private String resolved(String word) {
    return asPath(word)
        .filter(path -> !path.isAbsolute() && !path.toString().isEmpty())
        .filter(isInTrialFolder.negate())
        .map(inputs::resolve)
        .filter(file -> Files.isRegularFile(file) || (word.contains("/") && Files.exists(file)))
        .map(file -> file + (word.endsWith("/") ? "/" : ""))
        .orElse(word);
  }

  private String program(String name) {
    Optional<Path> original = asPath(name).flatMap(files::sourceOf);
    if (original.isPresent()) {
      requireExecutable(original.get());
      return "./" + Path.of(name).normalize();
    }
    Optional<Path> path = asPath(name);
    boolean bare = path.map(p -> p.toString().equals(name) && p.getParent() == null).orElse(true);
    Optional<Path> found =
        Executables.in(inputs.toString(), name)
            .or(
                () ->
                    bare
                        ? searchPath.flatMap(all -> Executables.find(name, all))
                        : Optional.empty())
            .or(() -> path.map(inputs::resolve).filter(Files::isRegularFile));
    found.ifPresent(Command::requireExecutable);
    if (found.isPresent() || (searchPath.isEmpty() && (bare || path.get().isAbsolute()))) {
      return found.map(Path::toString).orElse(name);
    }
    throw new InvalidInputException(
        "cannot find the program '%s' in %s%s; %s"
            .formatted(
                name,
                inputs,
                bare ? " or on the PATH" : "",
                name.contains(" ")
                    ? "give each argument as an item of its own"
                    : "install it, or give its path"));
  }

  private static void requireExecutable(Path program) {
    if (!Files.isExecutable(program)) {
      throw new InvalidInputException(
          program + " is not executable; run chmod +x on it, or put its interpreter before it");
    }
    String start;
    try (InputStream in = Files.newInputStream(program)) {
      start = new String(in.readNBytes(256), ISO_8859_1);
    } catch (IOException executeOnly) {
      return;
    }
    if (start.matches("(?s)#![^\\n]*\\r\\n.*")) {
      throw new InvalidInputException(
          program + " has Windows line endings, so it cannot start; save it with Unix ones");
    }
  }

  // A shell also looks for its script on the search path; if that is unknown, nothing is refused.
  private void refuseMissingScript(String word) {
    boolean missing =
        SCRIPT.matcher(word).matches()
            && asPath(word)
                .filter(isInTrialFolder.negate())
                .filter(path -> Files.notExists(inputs.resolve(path)))
                .isPresent()
            && searchPath.filter(all -> Executables.find(word, all).isEmpty()).isPresent();
    if (missing) {
      throw new InvalidInputException(
          "cannot find the script '%s' in %s; put it there, or give its path"
              .formatted(word, inputs));
    }
  }

  private void refuseUnfilledTemplate(String word) {
    Optional<Path> filled =
        asPath(word)
            .filter(isInTrialFolder.negate())
            .flatMap(path -> files.filledCopyOf(inputs.resolve(path).normalize()));
    if (filled.isPresent()) {
      throw new InvalidInputException(
          "'%s' is the template itself; name its filled copy, '%s'".formatted(word, filled.get()));
    }
  }

  private static Optional<Path> asPath(String word) {
    try {
      return Optional.of(Path.of(word).normalize());
    } catch (InvalidPathException notAPath) {
      return Optional.empty();
    }
  }
}
