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
final class LineReader {
  static final int MAX_LENGTH = 1 << 20;

  private final Reader source;
  private final String file;
  private final char[] buffer = new char[8192];
  private final List<String> lookahead = new ArrayList<>();
  private int position;
  private int filled;
  private boolean afterReturn;
  private long consumed;

  LineReader(Reader source, String file) {
    this.source = source;
    this.file = file;
  }

  /** The number of the line that {@link #next} last gave. */
  long number() {
    return consumed;
  }

  @Nullable String next() {
    if (peek(0) == null) {
      return null;
    }
    consumed++;
    return lookahead.remove(0);
  }

  /** A line still to come, or null past the end. */
  @Nullable String peek(int skipped) {
    while (lookahead.size() <= skipped) {
      String line = read();
      if (line == null) {
        return null;
      }
      lookahead.add(line.startsWith(SavedText.BYTE_ORDER_MARK) ? line.substring(1) : line);
    }
    return lookahead.get(skipped);
  }

  private @Nullable String read() {
    StringBuilder line = new StringBuilder();
    while (position < filled || fill()) {
      char character = buffer[position++];
      boolean endsReturn = afterReturn && character == '\n';
      afterReturn = character == '\r';
      if (endsReturn) {
        continue;
      }
      if (character == '\n' || character == '\r') {
        return line.toString();
      }
      if (line.append(character).length() > MAX_LENGTH) {
        throw new BadFileException(
            file,
            consumed + lookahead.size() + 1,
            "is longer than the limit of " + MAX_LENGTH + " characters; give each row a line");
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
