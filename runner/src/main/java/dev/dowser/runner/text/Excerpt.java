package dev.dowser.runner.text;

/** A piece of someone else's text that is fit for a message: short, printable and on one line. */
public final class Excerpt {
  private static final int LONGEST = 200;

  private Excerpt() {}

  /** The start of the text. */
  public static String of(String text) {
    String stripped = text.strip();
    StringBuilder excerpt = new StringBuilder();
    stripped
        .codePoints()
        .limit(LONGEST)
        .forEach(c -> excerpt.appendCodePoint(Character.isISOControl(c) ? ' ' : c));
    return excerpt.length() < stripped.length() ? excerpt + "..." : excerpt.toString();
  }

  /** The start of the text, in quotation marks. */
  public static String quoted(String text) {
    return "'" + of(text) + "'";
  }
}
