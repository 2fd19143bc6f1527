package dev.dowser.core;

import dev.dowser.core.plugin.InvalidInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.ReentrantLock;

/** The journal of a study that is not stored. */
final class MemoryJournal implements Journal {
  private final List<Entry> entries = new ArrayList<>();
  private final ReentrantLock writing = new ReentrantLock();
  private final ReentrantLock choosing = new ReentrantLock();
  private final AtomicBoolean running = new AtomicBoolean();

  @Override
  public synchronized List<Entry> readFrom(int index) {
    return List.copyOf(entries.subList(index, entries.size()));
  }

  @Override
  public Writer lock() {
    writing.lock();
    return new Writer() {
      @Override
      public void append(List<Entry> more) {
        synchronized (MemoryJournal.this) {
          entries.addAll(more);
        }
      }

      @Override
      public void close() {
        writing.unlock();
      }
    };
  }

  @Override
  public Claim lockChoosing() {
    choosing.lock();
    return choosing::unlock;
  }

  @Override
  public Claim claimRun() {
    if (running.getAndSet(true)) {
      throw new InvalidInputException("this study is already running; wait for that run to end");
    }
    return () -> running.set(false);
  }
}
