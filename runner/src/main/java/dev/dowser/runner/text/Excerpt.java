package dev.dowser.runner.text;

/** Outside text shortened for a message: printable, and on one line. */
public final class Excerpt {
  // Longer shows more of an error, and makes messages and journal lines harder to read.
  private static final int MAX_CODE_POINTS = 200;

  private Excerpt() {}

  /** The start of the text. */
  public static String of(String text) {
    String stripped = text.strip();
    StringBuilder excerpt = new StringBuilder();
    stripped
        .codePoints()
        .limit(MAX_CODE_POINTS)
        .forEach(c -> excerpt.appendCodePoint(Character.isISOControl(c) ? ' ' : c));
    return excerpt.length() < stripped.length() ? excerpt + "..." : excerpt.toString();
  }

  /** The start of the text, in quotation marks. */
  public static String quoted(String text) {
    return "'" + of(text) + "'";
  }
}
