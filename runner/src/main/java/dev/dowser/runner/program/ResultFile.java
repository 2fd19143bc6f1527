package dev.dowser.runner.program;

import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.core.plugin.OptionType;
import dev.dowser.runner.text.Excerpt;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;

/** A file in the trial's folder from which a result is read. Its path may hold wildcards. */
public record ResultFile(String pattern) {
  /** Dowser's own files in a trial's folder, which no wildcard matches. */
  public static final List<String> OWN_FILES =
      List.of(
          RunFolder.STDOUT.toString(),
          RunFolder.STDERR.toString(),
          RunFolder.PARAMS.toString(),
          RunFolder.JOB_SCRIPT,
          RunFolder.JOB_LOG,
          ".dowser-*");

  static final OptionType<ResultFile> TYPE =
      OptionType.text()
          .map(Glob::new)
          .where("a path inside the trial's folder", glob -> RunFolder.isInside(glob.example()))
          .map(glob -> glob.hasWildcard() ? new ResultFile(glob.pattern()) : of(glob.example()));

  static ResultFile of(Path path) {
    return new ResultFile(path.toString());
  }

  /** The sum of the sizes of the files that match, or -1 if none does. */
  public long size(Path folder) {
    return matches(folder).stream()
        .mapToLong(file -> file.toFile().length())
        .reduce(Long::sum)
        .orElse(-1);
  }

  boolean hasWildcard() {
    return new Glob(pattern).hasWildcard();
  }

  boolean matchesPath(Path path) {
    return new Glob(pattern).matchesPath(path);
  }

  List<Path> matches(Path folder) {
    return new Glob(pattern)
        .matches(folder).stream()
            .filter(Files::isRegularFile)
            .filter(file -> !hasWildcard() || !isOwn(folder.normalize().relativize(file)))
            .toList();
  }

  /**
   * The one file that is meant, relative to the folder.
   *
   * @throws InvalidInputException if a wildcard matches none or several
   */
  Path locate(Path folder) {
    if (!hasWildcard()) {
      return Path.of(pattern);
    }
    List<Path> found = matches(folder);
    if (found.size() == 1) {
      return folder.normalize().relativize(found.get(0));
    }
    throw new InvalidInputException(
        found.isEmpty()
            ? "no file matches '%s'; the program left %s; mend `file`"
                .formatted(pattern, nearest(folder))
            : "%s files match '%s': %s; narrow `file` to one of them"
                .formatted(found.size(), pattern, names(folder, found)));
  }

  // What lies at the deepest level that the pattern reaches.
  private String nearest(Path folder) {
    for (Glob above = new Glob(pattern).parent(); ; above = above.parent()) {
      boolean top = above.pattern().isEmpty();
      List<Path> there =
          new Glob(top ? "*" : above + "/*")
              .matches(folder).stream()
                  .filter(file -> !isOwn(folder.normalize().relativize(file)))
                  .toList();
      if (top || !there.isEmpty()) {
        return there.isEmpty() ? "no files" : names(folder, there);
      }
    }
  }

  private static String names(Path folder, List<Path> files) {
    return Excerpt.of(
        files.stream()
            .map(file -> folder.normalize().relativize(file).toString())
            .collect(Collectors.joining(", ")));
  }

  private static boolean isOwn(Path path) {
    return OWN_FILES.stream().anyMatch(own -> new Glob(own).matchesPath(path));
  }
}
