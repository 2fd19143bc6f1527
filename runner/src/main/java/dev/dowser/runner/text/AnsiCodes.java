package dev.dowser.runner.text;

import java.util.regex.Pattern;

/** The escape sequences of ECMA-48, with which programs colour their output. */
public final class AnsiCodes {
  // A control sequence, an operating system command, or a short escape such as tput's ESC ( B.
  private static final Pattern SEQUENCE =
      Pattern.compile(
          "\\e(?:\\[[0-?]*+[ -/]*+[@-~]|][^\\a\\e\\n]*+(?:\\a|\\e\\\\)|[ -/]*+[0-~])\\x0f?+");

  private AnsiCodes() {}

  /** The text without them. */
  public static String strip(String text) {
    return text.indexOf(0x1b) < 0 ? text : SEQUENCE.matcher(text).replaceAll("");
  }
}
