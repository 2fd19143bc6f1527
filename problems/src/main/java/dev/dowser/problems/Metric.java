package dev.dowser.problems;

import dev.dowser.core.Problem;
import dev.dowser.core.plugin.Provider;
import dev.dowser.core.task.Goal;
import java.util.function.ToDoubleFunction;

/**
 * A performance metric: how far a study is from the truth about a test problem. A {@link
 * Comparison} finds them all.
 */
public interface Metric extends Provider {
  /** Whether the problem has the reference values that it needs, and it suits the goal. */
  boolean appliesTo(Problem problem, Goal goal);

  /**
   * Works out the truth, once for a whole comparison, and returns what measures a study against it.
   * That function is called from several threads at once.
   */
  ToDoubleFunction<Checkpoint> prepare(Problem problem, Goal goal);

  /** Whether the lowest value measured so far is reported, rather than the latest. */
  default boolean isRunningMinimum() {
    return false;
  }

  /** How many steps lie between measurements by default; above 1 if one costs more than a step. */
  default int stride() {
    return 1;
  }
}
