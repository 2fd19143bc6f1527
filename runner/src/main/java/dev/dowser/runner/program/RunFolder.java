package dev.dowser.runner.program;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.core.plugin.OptionType;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;

/** The folder in which one trial runs, and the files by which Dowser follows it there. */
public record RunFolder(Path path) {
  /** Where the program's standard output goes. */
  public static final Path STDOUT = Path.of("stdout.txt");

  /** Where the program's standard error goes. */
  public static final Path STDERR = Path.of("stderr.txt");

  /** A line that starts with the exit code, written only if the program ended by itself. */
  public static final String EXIT = ".dowser-exit";

  /** A batch job's script. */
  public static final String JOB_SCRIPT = "job.sh";

  /** What Slurm and a job's set-up print. */
  public static final String JOB_LOG = "slurm.log";

  static final Path PARAMS = Path.of("params.json");
  static final OptionType<Path> PATH = OptionType.text().map(RunFolder::parsePath);
  static final OptionType<Path> RELATIVE_PATH =
      PATH.where("a path inside the trial's folder", RunFolder::isInside);

  /** One of the files here. */
  public OutputFile file(Path name) {
    return new OutputFile(path.resolve(name));
  }

  /** The line in one of Dowser's own files, once it is complete. */
  public Optional<String> marker(String name) {
    try (InputStream in = new FileInputStream(path.resolve(name).toFile())) {
      String text = new String(in.readNBytes(1 << 16), UTF_8);
      return text.endsWith("\n") ? Optional.of(text.strip()) : Optional.empty();
    } catch (IOException missing) {
      return Optional.empty();
    }
  }

  /** Moves what an earlier attempt left to a numbered name, so that this one starts clean. */
  void archiveEarlierAttempt() throws IOException {
    if (!Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
      return;
    }
    int number = 1;
    while (Files.exists(earlier(number), LinkOption.NOFOLLOW_LINKS)) {
      number++;
    }
    Files.move(path, earlier(number));
  }

  /** Deletes this folder and those of earlier attempts. Links are removed, never followed. */
  void delete() throws IOException {
    for (int number = 1; Files.exists(earlier(number)); number++) {
      deleteTree(earlier(number));
    }
    deleteTree(path);
  }

  /** Why nothing more can be written here, if that is so. */
  Optional<IOException> diskFault() {
    Path probe = path.resolveSibling("." + path.getFileName() + ".probe");
    try {
      try (OutputStream out = new FileOutputStream(probe.toFile())) {
        out.write(new byte[4096]);
      } finally {
        Files.deleteIfExists(probe);
      }
      return Optional.empty();
    } catch (IOException fault) {
      return Optional.of(fault);
    }
  }

  static boolean isInside(Path path) {
    return !path.isAbsolute() && !path.startsWith("..") && !path.toString().isEmpty();
  }

  static String name(Path file) {
    return file.equals(STDOUT) ? "standard output" : file.toString();
  }

  private Path earlier(int number) {
    return path.resolveSibling(path.getFileName() + ".earlier-" + number);
  }

  private static void deleteTree(Path root) throws IOException {
    if (!Files.exists(root)) {
      return;
    }
    try (Stream<Path> tree = Files.walk(root)) {
      for (Path file : tree.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    } catch (UncheckedIOException fault) {
      throw fault.getCause();
    }
  }

  private static Path parsePath(String text) {
    try {
      return Path.of(text).normalize();
    } catch (InvalidPathException fault) {
      throw new InvalidInputException("'" + text + "' is not a path: " + fault.getReason());
    }
  }
}
