package dev.dowser.core;

import java.util.Map;
import java.util.function.DoubleUnaryOperator;

/** A black box, called from several threads at once if the run is parallel. */
@FunctionalInterface
public interface Objective {
  /**
   * Runs one trial to its end. Any exception makes a failed trial, except these.
   *
   * @throws InterruptedException when the run is being stopped, and the trial stays pending, or
   *     when the trial is cancelled
   * @throws RunAbortedException when no trial can run; this one stays pending
   */
  Outcome evaluate(Evaluation evaluation) throws Exception;

  /**
   * For each parameter that reaches the simulator with fewer digits, the value that it gets for a
   * given one. A run then chooses only values that stay as they are. Each function must keep the
   * order of values, and leave its own results unchanged.
   */
  default Map<String, DoubleUnaryOperator> rounding() {
    return Map.of();
  }

  /**
   * Ends whatever a cancelled trial has left running, such as a job. It is called while {@link
   * #evaluate} is not at work on that trial, perhaps by a later process, and perhaps more than
   * once.
   *
   * @throws RunAbortedException if something may still be running
   */
  default void cancel(Evaluation evaluation) throws InterruptedException {}
}
