package dev.dowser.cli.csv;

import dev.dowser.cli.text.BadFileException;
import dev.dowser.cli.text.SavedText;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Numbered lines of bounded length. It never waits for more input than the line asked for. */
final class Lines {
  static final int LONGEST = 1 << 20;

  private final Reader source;
  private final String file;
  private final char[] buffer = new char[8192];
  private final List<String> ahead = new ArrayList<>();
  private int position;
  private int filled;
  private boolean afterReturn;
  private long taken;

  Lines(Reader source, String file) {
    this.source = source;
    this.file = file;
  }

  /** The number of the line that {@link #next} last gave. */
  long number() {
    return taken;
  }

  @Nullable String next() {
    if (peek(0) == null) {
      return null;
    }
    taken++;
    return ahead.remove(0);
  }

  /** A line still to come, or null past the end. */
  @Nullable String peek(int skipped) {
    while (ahead.size() <= skipped) {
      String line = read();
      if (line == null) {
        return null;
      }
      ahead.add(line.startsWith(SavedText.MARK) ? line.substring(1) : line);
    }
    return ahead.get(skipped);
  }

  private @Nullable String read() {
    StringBuilder line = new StringBuilder();
    while (position < filled || fill()) {
      char letter = buffer[position++];
      boolean endsReturn = afterReturn && letter == '\n';
      afterReturn = letter == '\r';
      if (endsReturn) {
        continue;
      }
      if (letter == '\n' || letter == '\r') {
        return line.toString();
      }
      if (line.append(letter).length() > LONGEST) {
        throw new BadFileException(
            file,
            taken + ahead.size() + 1,
            "is longer than the limit of " + LONGEST + " characters; give each row a line");
      }
    }
    return line.isEmpty() ? null : line.toString();
  }

  private boolean fill() {
    try {
      position = 0;
      filled = filled < 0 ? filled : source.read(buffer);
      return filled > 0;
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
  }
}
