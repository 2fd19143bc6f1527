package dev.dowser.core;

import java.util.Optional;

/**
 * One attempt at one trial, as an {@link Objective} sees it.
 *
 * <p>Dowser implements this interface and may add methods to it.
 */
public interface Evaluation {
  /** The trial's number. */
  int trial();

  /** The parameters' values. */
  Point point();

  /** The trial's own seed for a stochastic simulator, from 0 to 2^31 - 1. */
  int seed();

  /** The attempt's number: 1, or more for a retry. */
  int attempt();

  /** What was last stored under {@code key} for this trial, perhaps by an earlier process. */
  Optional<String> tag(String key);

  /** Stores a note such as a job's id in the journal, and returns once it is safe. */
  void tag(String key, String value);

  /**
   * Says why the attempt cannot start yet, such as a queue's reason, for {@link RunPlan#onWaiting}.
   * An empty reason says that it no longer waits. Nothing is stored, and any thread may call this.
   */
  default void waiting(String reason) {}
}
