package dev.dowser.runner.table;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.runner.text.AnsiCodes;
import java.io.BufferedInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.function.Consumer;

/** Streams a file's lines, in UTF-8 or UTF-16 and with any line ending, without colour codes. */
final class TextLines {
  // Bounds the memory that a binary file takes, and leaves room for 40,000 columns.
  private static final int MAX_LINE_CHARS = 1 << 20;

  /**
   * One line.
   *
   * @param number counted from 1
   * @param ended false for a last line without a line break
   */
  record Line(int number, String text, boolean ended) {}

  private TextLines() {}

  static void read(Path file, Consumer<Line> lines) throws IOException {
    try (InputStream in = new BufferedInputStream(new FileInputStream(file.toFile()));
        Reader reader = new InputStreamReader(in, charset(in))) {
      StringBuilder line = new StringBuilder();
      char[] buffer = new char[1 << 14];
      char previous = 0;
      int number = 1;
      for (int count = reader.read(buffer); count >= 0; count = reader.read(buffer)) {
        for (int i = 0; i < count; i++) {
          char c = buffer[i];
          if (c == '\r' || (c == '\n' && previous != '\r')) {
            lines.accept(new Line(number++, AnsiCodes.strip(line.toString()), true));
            line.setLength(0);
          } else if (c != '\n' && c != '\uFEFF' && c != '\u200B') {
            line.append(c == '\u2212' ? '-' : Character.isSpaceChar(c) ? ' ' : c);
          }
          previous = c;
        }
        if (line.length() > MAX_LINE_CHARS) {
          throw new InvalidInputException(
              "line " + number + " is longer than 1 MB; write the table as text, a row to a line");
        }
      }
      lines.accept(new Line(number, AnsiCodes.strip(line.toString()), false));
    }
  }

  private static Charset charset(InputStream in) throws IOException {
    in.mark(2);
    int first = in.read();
    int second = in.read();
    in.reset();
    if (first >= 0xfe && second >= 0xfe) {
      return UTF_16;
    }
    return first == 0 ? UTF_16BE : second == 0 ? UTF_16LE : UTF_8;
  }
}
