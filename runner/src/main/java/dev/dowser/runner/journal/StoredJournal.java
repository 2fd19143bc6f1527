package dev.dowser.runner.journal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dowser.core.Journal;
import dev.dowser.core.plugin.InvalidInputException;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;

/**
 * A journal in a folder. It uses {@code java.io} and not channels, which an interrupt would close
 * in the middle of storing a result.
 */
public final class StoredJournal implements Journal {
  private final Path folder;
  private final Path path;
  private final Consumer<String> notes;
  private final Replay replay;
  private final Reserve reserve;

  /** Touches nothing on disk. */
  public StoredJournal(Path folder, Consumer<String> notes) {
    this.folder = folder;
    this.notes = notes;
    path = folder.resolve("journal.jsonl");
    replay = new Replay(path);
    reserve = new Reserve(folder.resolve("journal.reserve"));
  }

  @Override
  public synchronized List<Entry> readFrom(int index) {
    if (Files.notExists(path) || Files.isRegularFile(folder)) {
      if (replay.end() > 0) {
        throw replay.replaced();
      }
      return List.of();
    }
    try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "r")) {
      replay.catchUp(file);
      return replay.entriesFrom(index);
    } catch (IOException fault) {
      throw new UncheckedIOException("cannot read " + path + ": " + fault.getMessage(), fault);
    }
  }

  @Override
  public Writer lock() {
    return await("write.lock", "writing to " + path);
  }

  @Override
  public Claim lockChoosing() {
    return await("choose.lock", "choosing points for " + folder);
  }

  private Writer await(String name, String activity) {
    try {
      LockFile lock = lockFile(name);
      lock.acquire(() -> notes.accept("waiting for another process that is " + activity));
      return new HeldLock(lock);
    } catch (IOException fault) {
      throw cannotLock(fault);
    }
  }

  @Override
  public Claim claimRun() {
    try {
      LockFile lock = lockFile("run.lock");
      if (!lock.tryAcquire()) {
        throw new InvalidInputException(
            "the study in " + folder + " is already running; wait for that run to end, or stop it");
      }
      return new HeldLock(lock);
    } catch (IOException fault) {
      throw cannotLock(fault);
    }
  }

  private LockFile lockFile(String name) throws IOException {
    if (!Files.isDirectory(folder)) {
      if (Files.isRegularFile(folder)) {
        throw new InvalidInputException(folder + " should be the study's folder; move that file");
      }
      Files.createDirectories(folder);
    }
    return LockFile.of(folder, name);
  }

  private UncheckedIOException cannotLock(IOException fault) {
    return new UncheckedIOException(
        "cannot lock the study in %s (%s); it needs a writable folder on a disk with file locks"
            .formatted(folder, fault),
        fault);
  }

  private synchronized void store(List<Entry> entries) {
    Instant now = Instant.ofEpochMilli(System.currentTimeMillis());
    StringBuilder lines = new StringBuilder();
    for (int i = 0; i < entries.size(); i++) {
      lines.append(new Line(entries.get(i), i + 1 < entries.size()).text(now));
    }
    try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw")) {
      replay.catchUp(file);
      setAsideTornTail(file);
      int format = entries.stream().mapToInt(EntryFields::format).max().orElse(1);
      if (format > 1 && replay.end() > 0 && Header.raise(file, format)) {
        sync(file);
      }
      byte[] bytes = (replay.preamble(format) + lines).getBytes(UTF_8);
      if (entries.stream().anyMatch(Asked.class::isInstance)) {
        reserve.ensure();
        write(file, bytes);
      } else {
        writeUsingReserve(file, bytes);
      }
    } catch (IOException fault) {
      throw new UncheckedIOException(cannotWrite(entries, fault), fault);
    }
  }

  private void writeUsingReserve(RandomAccessFile file, byte[] bytes) throws IOException {
    try {
      write(file, bytes);
    } catch (IOException perhapsFull) {
      if (!reserve.release()) {
        throw perhapsFull;
      }
      write(file, bytes);
    }
  }

  private void write(RandomAccessFile file, byte[] bytes) throws IOException {
    try {
      file.seek(replay.end());
      file.write(bytes);
      sync(file);
    } catch (IOException fault) {
      file.setLength(replay.end());
      throw fault;
    }
    if (replay.end() == 0) {
      syncName(path);
      syncName(folder);
    }
  }

  private void sync(RandomAccessFile file) throws IOException {
    file.getFD().sync();
    // There a sync leaves the data in the drive's cache, and only a channel flushes that. This kind
    // of channel is not closed by an interrupt.
    if (System.getProperty("os.name", "").startsWith("Mac")) {
      try (AsynchronousFileChannel channel =
          AsynchronousFileChannel.open(path, StandardOpenOption.WRITE)) {
        channel.force(true);
      }
    }
  }

  private void setAsideTornTail(RandomAccessFile file) throws IOException {
    long torn = file.length() - replay.end();
    if (torn == 0) {
      return;
    }
    Path copy = folder.resolve("journal.torn");
    String kept = "they are kept in " + copy;
    try (FileOutputStream out = new FileOutputStream(copy.toFile(), true)) {
      byte[] block = new byte[1 << 16];
      file.seek(replay.end());
      for (int count = file.read(block); count > 0; count = file.read(block)) {
        out.write(block, 0, count);
      }
      out.write('\n');
    } catch (IOException full) {
      kept = "there was no room for a copy";
    }
    file.setLength(replay.end());
    notes.accept(
        "%s ended in %s bytes of a write that was cut short, which were removed; %s"
            .formatted(path, torn, kept));
  }

  private String cannotWrite(List<Entry> entries, IOException fault) {
    String message =
        "cannot write to %s: %s. What it held is safe; make room or mend the disk, and go on"
            .formatted(path, fault.getMessage());
    if (!entries.isEmpty()
        && entries.size() <= 2
        && entries.get(entries.size() - 1) instanceof Told told) {
      return message + ". Not stored: trial " + told.trial() + " gave " + told.outcome();
    }
    return message;
  }

  // A new file survives a power cut only once the folder that names it is synced.
  private static void syncName(Path file) {
    Path parent = file.toAbsolutePath().getParent();
    boolean interrupted = Thread.interrupted();
    try (FileChannel names = FileChannel.open(parent == null ? file : parent)) {
      names.force(true);
    } catch (IOException unsupported) {
      // Windows cannot open a folder, and has no need to.
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private final class HeldLock implements Writer {
    private final LockFile lock;
    private boolean closed;

    HeldLock(LockFile lock) {
      this.lock = lock;
    }

    @Override
    public synchronized void append(List<Entry> entries) {
      if (closed) {
        throw new IllegalStateException("the writer is closed");
      }
      store(entries);
    }

    @Override
    public synchronized void close() {
      if (closed) {
        return;
      }
      closed = true;
      try {
        lock.release();
      } catch (IOException fault) {
        throw cannotLock(fault);
      }
    }
  }
}
