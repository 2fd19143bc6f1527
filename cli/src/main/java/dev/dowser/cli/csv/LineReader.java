package dev.dowser.cli.csv;

import dev.dowser.cli.text.BadFileException;
import dev.dowser.cli.text.SavedText;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Numbered lines of bounded length. It never waits for more input than the line asked for. */
final class LineReader {
  // Fits dozens of lists of 10,000 numbers, and still bounds a stream without line ends.
  static final int MAX_LENGTH = 1 << 24;

  private final Reader source;
  private final String file;
  private final char[] buffer = new char[8192];
  private final List<String> lookahead = new ArrayList<>();
  private final Iterator<String> given;
  private int position;
  private int filled;
  private boolean afterReturn;
  private long consumed;

  private LineReader(Reader source, String file, Iterator<String> given) {
    this.source = source;
    this.file = file;
    this.given = given;
  }

  /** Splits text at its line ends. */
  static LineReader of(Reader text, String file) {
    return new LineReader(text, file, Collections.emptyIterator());
  }

  /** Gives these lines as they are. */
  static LineReader of(List<String> lines) {
    return new LineReader(Reader.nullReader(), "", lines.iterator());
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
      String line = given.hasNext() ? given.next() : read();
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
