package dev.dowser.runner.program;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.runner.text.AnsiCodes;
import dev.dowser.runner.text.Excerpt;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;

/** A file that a simulator wrote. It may be of any size, so it is read in chunks from its end. */
public record OutputFile(Path path) {
  // The longest line that can be read. Each worker holds one chunk in memory.
  private static final int CHUNK_BYTES = 1 << 20;

  // The longest match that is sure to be found. More rereads more of a long log.
  private static final int OVERLAP_BYTES = 1 << 16;

  // Parsed JSON takes about ten times its size in memory.
  private static final int MAX_READ_BYTES = 16 << 20;

  private static final String CUT = "...";

  /** Whether the pattern occurs anywhere. A file that cannot be read holds nothing. */
  public boolean contains(Pattern pattern) {
    try {
      return searchBackwards(chunk -> Optional.of(chunk).filter(pattern.asPredicate())).isPresent();
    } catch (IOException | InvalidInputException unreadable) {
      return false;
    }
  }

  /**
   * The last three lines that are neither blank nor part of a stack trace, for a message; empty if
   * there are none.
   */
  public String tail() {
    try {
      List<String> lines =
          searchBackwards(Optional::of)
              .orElse("")
              .lines()
              .filter(line -> !line.isBlank() && !line.matches("\\s+(at |\\.\\.\\. |[~^]+$).*"))
              .toList();
      return String.join(
          " | ", lines.stream().skip(Math.max(0, lines.size() - 3)).map(Excerpt::of).toList());
    } catch (IOException | InvalidInputException unreadable) {
      return "";
    }
  }

  /** The last line that is not blank. */
  Optional<String> lastLine() throws IOException {
    Optional<String> line =
        searchBackwards(
            chunk -> {
              String text = chunk.stripTrailing();
              int start = Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r')) + 1;
              return text.isEmpty() ? Optional.empty() : Optional.of(text.substring(start));
            });
    // A JSON object with long lists can exceed a chunk.
    if (line.filter(end -> end.startsWith(CUT) && end.endsWith("}")).isPresent()) {
      return readAll().stripTrailing().lines().reduce((earlier, later) -> later);
    }
    return line;
  }

  String readAll() throws IOException {
    try (RandomAccessFile file = open()) {
      if (file.length() > MAX_READ_BYTES) {
        throw new InvalidInputException(path.getFileName() + " is larger than 16 MB");
      }
      return AnsiCodes.strip(text(file, 0, file.length()));
    }
  }

  /** Searches overlapping chunks of whole lines without colour codes, the last chunk first. */
  <T> Optional<T> searchBackwards(Function<String, Optional<T>> search) throws IOException {
    return searchRawBackwards(chunk -> search.apply(AnsiCodes.strip(chunk)));
  }

  <T> Optional<T> searchRawBackwards(Function<String, Optional<T>> search) throws IOException {
    try (RandomAccessFile file = open()) {
      long length = file.length();
      for (long end = length; ; end -= CHUNK_BYTES - OVERLAP_BYTES) {
        long start = Math.max(0, end - CHUNK_BYTES);
        String chunk = text(file, start, end);
        int from = start == 0 ? 0 : firstBreak(chunk) + 1;
        int to = end == length ? chunk.length() : lastBreak(chunk) + 1;
        String lines = chunk.substring(from, Math.max(from, to));
        if (start > 0 && end == length && (from == 0 || (lines.isBlank() && !chunk.isBlank()))) {
          // The last line is longer than a chunk. Mark it, so that its end is not read as a number.
          lines = CUT + chunk;
        }
        Optional<T> found = search.apply(lines);
        if (found.isPresent() || start == 0) {
          return found;
        }
      }
    }
  }

  private static int firstBreak(String text) {
    int newline = text.indexOf('\n');
    return newline >= 0 ? newline : text.indexOf('\r');
  }

  private static int lastBreak(String text) {
    return Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r'));
  }

  void requireExists() {
    if (!Files.isRegularFile(path)) {
      throw new InvalidInputException("the program wrote no " + path.getFileName());
    }
  }

  private RandomAccessFile open() throws IOException {
    requireExists();
    return new RandomAccessFile(path.toFile(), "r");
  }

  // Without its zero bytes and byte-order mark, UTF-16 from a Windows shell reads as the ASCII that
  // it holds.
  private static String text(RandomAccessFile file, long start, long end) throws IOException {
    byte[] bytes = new byte[(int) (end - start)];
    file.seek(start);
    file.readFully(bytes);
    String text = new String(bytes, UTF_8);
    if (start == 0 && text.startsWith("\uFFFD\uFFFD")) {
      return text.substring(2).replace("\0", "");
    }
    return text.startsWith("\uFEFF") ? text.substring(1) : text;
  }
}
