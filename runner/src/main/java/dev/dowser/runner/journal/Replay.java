package dev.dowser.runner.journal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dowser.core.Journal;
import dev.dowser.core.plugin.InvalidInputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The whole appends that have been read from a journal file. It needs no lock: an append that is
 * under way looks like a torn tail, and is left for the next time.
 */
final class Replay {
  private static final int FINGERPRINT = 32;

  private final Path path;
  private final List<Journal.Entry> entries = new ArrayList<>();
  private Position accepted = new Position(0, 1, 0);
  private byte[] lastBytes = new byte[0];

  Replay(Path path) {
    this.path = path;
  }

  /** A place in the file, the number of its line, and how many trials began before it. */
  private record Position(long offset, int line, int trials) {}

  List<Journal.Entry> entriesFrom(int index) {
    return List.copyOf(entries.subList(index, entries.size()));
  }

  /** The offset after the last whole append. Whatever follows it is a torn tail. */
  long end() {
    return accepted.offset;
  }

  /** What must come before the next append: the header, a lost line break, or nothing. */
  String preamble(int format) {
    if (lastBytes.length == 0) {
      return Header.text(format);
    }
    return lastBytes[lastBytes.length - 1] == '\n' ? "" : "\n";
  }

  void catchUp(RandomAccessFile file) throws IOException {
    if (file.length() < end() || !Arrays.equals(lastBytes, bytesBeforeEnd(file))) {
      throw replaced();
    }
    if (file.length() == end()) {
      return;
    }
    try {
      scan(file);
    } catch (InvalidInputException perhapsUnderRepair) {
      // A writer may have replaced a torn tail between two of our reads. Real damage stays.
      scan(file);
    } finally {
      lastBytes = bytesBeforeEnd(file);
    }
  }

  InvalidInputException replaced() {
    return new InvalidInputException(
        path + " was edited, replaced or deleted while in use; start the command again");
  }

  private byte[] bytesBeforeEnd(RandomAccessFile file) throws IOException {
    // While the header is all there is, its format may yet be raised.
    byte[] bytes = new byte[(int) Math.min(entries.isEmpty() ? 1 : FINGERPRINT, end())];
    file.seek(end() - bytes.length);
    file.readFully(bytes);
    return bytes;
  }

  private void scan(RandomAccessFile file) throws IOException {
    Scan scan = new Scan();
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    byte[] block = new byte[(int) Math.max(1, Math.min(1 << 16, file.length() - end()))];
    file.seek(end());
    for (int count = file.read(block); count > 0; count = file.read(block)) {
      int start = 0;
      for (int i = 0; i < count; i++) {
        if (block[i] == '\n') {
          line.write(block, start, i + 1 - start);
          scan.take(line, true);
          line.reset();
          start = i + 1;
        }
      }
      line.write(block, start, count - start);
      if (line.size() > Line.LONGEST) {
        throw damage(scan.at.line, "it is longer than 16 MB");
      }
    }
    scan.take(line, false);
  }

  private InvalidInputException damage(int line, String problem) {
    return new InvalidInputException(
        "%s, line %s is damaged: %s. Mend the line, or restore a copy of the file; nothing was changed"
            .formatted(path, line, problem));
  }

  /** One pass over what follows the accepted part. */
  private final class Scan {
    private final List<Journal.Entry> batch = new ArrayList<>();
    private Position at = accepted;

    void take(ByteArrayOutputStream bytes, boolean terminated) {
      String text = bytes.toString(UTF_8).strip();
      long offset = at.offset + bytes.size();
      int nextLine = terminated ? at.line + 1 : at.line;
      if (end() == 0 && text.startsWith("\uFEFF")) {
        text = text.substring(1);
      }
      if (text.isEmpty()) {
        at = new Position(offset, nextLine, at.trials);
        if (batch.isEmpty() && end() > 0 && terminated) {
          accepted = at;
        }
        return;
      }
      long format = Header.NEWEST_FORMAT;
      boolean more = false;
      int trials = at.trials;
      try {
        if (end() == 0) {
          format = Header.format(text);
        } else {
          Line line = Line.parse(text);
          trials = trialsAfter(line.entry());
          batch.add(line.entry());
          more = line.more();
        }
      } catch (InvalidInputException fault) {
        if (terminated || !couldBeTorn(text)) {
          throw damage(at.line, fault.problem());
        }
        return;
      }
      if (format > Header.NEWEST_FORMAT) {
        throw new InvalidInputException(
            "%s has format %s, which is newer than this Dowser's format %s; use a newer Dowser"
                .formatted(path, format, Header.NEWEST_FORMAT));
      }
      at = new Position(offset, nextLine, trials);
      if (!more) {
        entries.addAll(batch);
        batch.clear();
        accepted = at;
      }
    }

    // A power cut can leave zeros. Any other start shows that the file was never a journal.
    private boolean couldBeTorn(String text) {
      return end() > 0 || Header.startsWith(text.replace("\0", ""));
    }

    private int trialsAfter(Journal.Entry entry) {
      int mentioned = 0;
      if (entry instanceof Journal.Asked asked) {
        if (asked.trial() != at.trials + 1) {
          throw new InvalidInputException(
              "it begins trial " + asked.trial() + ", but trial " + (at.trials + 1) + " is next");
        }
        return asked.trial();
      } else if (entry instanceof Journal.Told told) {
        mentioned = told.trial();
      } else if (entry instanceof Journal.Cancelled cancelled) {
        mentioned = cancelled.trial();
      } else if (entry instanceof Journal.Tagged tagged) {
        mentioned = tagged.trial();
      }
      if (mentioned > at.trials) {
        throw new InvalidInputException("it is about trial " + mentioned + ", which has not begun");
      }
      return at.trials;
    }
  }
}
