package dev.dowser.core;

import java.util.List;
import java.util.Map;

/**
 * The append-only record from which a study's whole state is replayed. Several studies, in one
 * process or many, may share one.
 */
public interface Journal {
  /** A journal that lasts as long as the object does. */
  static Journal inMemory() {
    return new MemoryJournal();
  }

  /** The entries from {@code index} on; the first is 0. */
  List<Entry> readFrom(int index);

  /** Waits until nobody else is writing, and keeps it so until the writer is closed. */
  Writer lock();

  /**
   * Waits until nobody else is choosing points, and keeps it so until the claim is closed. Writers
   * do not wait for it. Without it, studies that choose at the same time have to choose again.
   */
  default Claim lockChoosing() {
    return () -> {};
  }

  /**
   * Makes the caller the only one to {@link Study#run} this study, until the claim is closed.
   *
   * @throws dev.dowser.core.plugin.InvalidInputException if another run holds the claim
   */
  Claim claimRun();

  /** A right that ends when it is closed, or when its process does. */
  interface Claim extends AutoCloseable {
    @Override
    void close();
  }

  /** The right to append. */
  interface Writer extends Claim {
    /** Stores all the entries or none, and returns only once they are safe. */
    void append(List<Entry> entries);
  }

  /** One thing that happened. Later releases may add kinds. */
  sealed interface Entry {}

  /** The settings and software versions under which the entries after this one were made. */
  record Configured(Map<String, String> settings) implements Entry {}

  /** A trial began; {@code params} is as in {@link Point#values}. */
  record Asked(int trial, Map<String, Object> params, Origin origin) implements Entry {}

  /** A trial ended. A second entry for one trial corrects the first. */
  record Told(int trial, Outcome outcome) implements Entry {}

  /** A trial was withdrawn. A later {@link Told} brings it back. */
  record Cancelled(int trial) implements Entry {}

  /** An evaluator noted something about a trial. */
  record Tagged(int trial, String key, String value) implements Entry {}

  /** A run ended. */
  record Stopped(StopReason reason) implements Entry {}
}
