package dev.dowser.runner.journal;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * A lock of the operating system on an empty file, which therefore ends with its process.
 *
 * <p>Such a lock belongs to the whole process, and closing any handle of the file drops it. So the
 * threads of this process take turns before they open the file. An interrupt would close a channel
 * that is waiting for the lock, so waiting is done by polling.
 */
final class LockFile {
  private static final Map<Path, LockFile> IN_THIS_PROCESS = new ConcurrentHashMap<>();
  private static final long POLL_NANOS = 2_000_000;
  private static final int POLLS_BEFORE_NOTE = 5000;

  private final Path path;
  private final Semaphore turn = new Semaphore(1, true);
  private @Nullable RandomAccessFile held;

  private LockFile(Path path) {
    this.path = path;
  }

  static LockFile of(Path folder, String name) throws IOException {
    return IN_THIS_PROCESS.computeIfAbsent(folder.toRealPath().resolve(name), LockFile::new);
  }

  /** Waits for the lock, through any interrupt, since the caller may have a result to store. */
  void acquire(Runnable onLongWait) throws IOException {
    turn.acquireUninterruptibly();
    boolean interrupted = false;
    try {
      for (long polls = 1; !lockFile(); polls++) {
        interrupted |= Thread.interrupted();
        LockSupport.parkNanos(POLL_NANOS);
        if (polls == POLLS_BEFORE_NOTE) {
          onLongWait.run();
        }
      }
    } finally {
      passTurnUnlessHeld();
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  boolean tryAcquire() throws IOException {
    if (!turn.tryAcquire()) {
      return false;
    }
    try {
      return lockFile();
    } finally {
      passTurnUnlessHeld();
    }
  }

  void release() throws IOException {
    try {
      if (held != null) {
        held.close();
      }
    } finally {
      held = null;
      turn.release();
    }
  }

  private boolean lockFile() throws IOException {
    RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw");
    try {
      held = file.getChannel().tryLock() == null ? null : file;
      return held != null;
    } finally {
      if (held == null) {
        file.close();
      }
    }
  }

  private void passTurnUnlessHeld() {
    if (held == null) {
      turn.release();
    }
  }
}
