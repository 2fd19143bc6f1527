package dev.dowser.cli.csv;

import java.text.Normalizer;
import java.util.Locale;

/** Simplifies the text of cells for comparison. */
final class Cells {
  private Cells() {}

  /** Text in lower case and Unicode form NFKC, with spaces for underscores and hyphens. */
  static String normalize(String text) {
    return Normalizer.normalize(trim(text), Normalizer.Form.NFKC)
        .toLowerCase(Locale.ROOT)
        .replace('_', ' ')
        .replace('-', ' ');
  }

  /** Text without spaces of any kind at its ends. */
  static String trim(String text) {
    int start = 0;
    int end = text.length();
    while (start < end && isSpace(text.charAt(start))) {
      start++;
    }
    while (end > start && isSpace(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(start, end);
  }

  private static boolean isSpace(char character) {
    return Character.isWhitespace(character)
        || Character.isSpaceChar(character)
        || character == '\u200B';
  }
}
