package dev.dowser.runner.program;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A path in which {@code *} stands for any part of a name, and {@code ?} for one character. */
record Glob(String pattern) {
  /** Windows allows no wildcard in a {@link Path}, so patterns stay text. */
  Glob {
    pattern = pattern.replace(File.separatorChar, '/').replaceFirst("^(?:\\./++)++(?=.)", "");
  }

  boolean hasWildcard() {
    return hasWildcard(pattern);
  }

  /** The pattern as a path, with a letter in place of each wildcard. */
  Path example() {
    return RunFolder.PATH.read(pattern.replaceAll("[*?]", "x"));
  }

  /** The files and folders that match, in order of name. */
  List<Path> matches(Path folder) {
    List<Path> found = List.of(pattern.startsWith("/") ? folder.resolve("/") : folder);
    for (String name : pattern.split("/", -1)) {
      found = found.stream().flatMap(parent -> children(parent, name)).toList();
    }
    return found.stream().map(Path::normalize).toList();
  }

  /** Whether a relative path matches, whether or not it exists. */
  boolean matchesPath(Path path) {
    return regex(pattern).matcher(path.toString().replace(File.separatorChar, '/')).matches();
  }

  /** The pattern up to its last name, if it has several. */
  Glob parent() {
    return new Glob(pattern.substring(0, Math.max(0, pattern.lastIndexOf('/'))));
  }

  @Override
  public String toString() {
    return pattern;
  }

  private static Stream<Path> children(Path parent, String name) {
    if (!hasWildcard(name)) {
      return Stream.of(parent.resolve(name)).filter(Files::exists);
    }
    String[] names = parent.toFile().list();
    return names == null
        ? Stream.empty()
        : Arrays.stream(names).filter(regex(name).asMatchPredicate()).sorted().map(parent::resolve);
  }

  private static Pattern regex(String glob) {
    return Pattern.compile(
        glob.replaceAll("\\*++", "*")
            .codePoints()
            .mapToObj(
                c -> c == '*' ? "[^/]*" : c == '?' ? "[^/]" : Pattern.quote(Character.toString(c)))
            .collect(Collectors.joining()));
  }

  private static boolean hasWildcard(String text) {
    return text.contains("*") || text.contains("?");
  }
}
