package dev.dowser.runner.program;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;

/** Finds programs as a shell would. Links are not followed: a program may depend on its name. */
public final class Executables {
  private static final List<String> EXTENSIONS =
      File.separatorChar == '\\' ? List.of(".exe", ".cmd", ".bat", "") : List.of("");

  private Executables() {}

  /** This process's own search path. */
  public static String searchPath() {
    return Objects.requireNonNullElse(System.getenv("PATH"), "");
  }

  /** The program {@code name} in the first folder of {@code searchPath} that has it. */
  public static Optional<Path> find(String name, String searchPath) {
    return Pattern.compile(File.pathSeparator)
        .splitAsStream(searchPath)
        .filter(folder -> !folder.isEmpty())
        .flatMap(folder -> in(folder, name).stream())
        .findFirst();
  }

  /** The program {@code name} in one folder. */
  public static Optional<Path> in(String folder, String name) {
    try {
      return EXTENSIONS.stream()
          .map(extension -> Path.of(folder).resolve(name + extension).toAbsolutePath())
          .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
          .findFirst();
    } catch (InvalidPathException invalidName) {
      return Optional.empty();
    }
  }
}
