package dev.dowser.cli.study;

/** Makes plain the non-breaking and zero-width spaces of text copied from a page or a mail. */
final class TomlSpaces {
  private static final String ZERO_WIDTH = "\u200B\u2060\uFEFF";

  private TomlSpaces() {}

  /** The same TOML, with only plain spaces outside its strings and comments. */
  static String normalize(String toml) {
    StringBuilder plain = new StringBuilder(toml.length());
    int at = 0;
    while (at < toml.length()) {
      char character = toml.charAt(at);
      int end = at + 1;
      if (character == '#' || character == '"' || character == '\'') {
        end = character == '#' ? endOfLine(toml, at) : endOfString(toml, at);
        plain.append(toml, at, end);
      } else if (Character.getType(character) == Character.SPACE_SEPARATOR) {
        plain.append(' ');
      } else if (ZERO_WIDTH.indexOf(character) < 0) {
        plain.append(character);
      }
      at = end;
    }
    return plain.toString();
  }

  private static int endOfLine(String toml, int start) {
    int end = toml.indexOf('\n', start);
    return end < 0 ? toml.length() : end;
  }

  private static int endOfString(String toml, int start) {
    String quote = toml.substring(start, start + 1);
    boolean multiline = toml.startsWith(quote.repeat(3), start);
    String delimiter = multiline ? quote.repeat(3) : quote;
    int at = start + delimiter.length();
    while (at < toml.length() && !toml.startsWith(delimiter, at)) {
      at += quote.equals("\"") && toml.charAt(at) == '\\' ? 2 : 1;
    }
    at += delimiter.length();
    // A multi-line string may end in quotes of its own, just before its delimiter.
    while (multiline && toml.startsWith(quote, at)) {
      at++;
    }
    return Math.min(at, toml.length());
  }
}
