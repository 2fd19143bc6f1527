package dev.dowser.cli.text;

/** The user's input is wrong, at a place that the message names. The exit code is 2. */
public final class BadFileException extends RuntimeException {
  private static final long serialVersionUID = 1L;
  private static final int LETTERS_SHOWN = 60;

  /** A fault in a file as a whole. */
  public BadFileException(String file, String problem) {
    super(file + ": " + problem);
  }

  /** A fault on one line; the first is 1. */
  public BadFileException(String file, long line, String problem) {
    this(file + ", line " + line, problem);
  }

  /** The user's text as a message shows it: in quotes, and cut if it is long. */
  public static String quote(String text) {
    return "'"
        + (text.length() > LETTERS_SHOWN ? text.substring(0, LETTERS_SHOWN) + "..." : text)
        + "'";
  }
}
