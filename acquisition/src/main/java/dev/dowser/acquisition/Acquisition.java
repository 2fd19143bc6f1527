package dev.dowser.acquisition;

import dev.dowser.core.plugin.Options;
import dev.dowser.core.plugin.Provider;
import dev.dowser.core.strategy.Situation;
import dev.dowser.core.task.Task;

/**
 * An acquisition function: a rule that scores points. Each one is a strategy of the same name,
 * which proposes the valid point with the highest score and takes care of pending trials,
 * constraints and failures.
 */
public interface Acquisition extends Provider {
  /** Checks the options against the task, once, before any budget is spent. */
  Scorer configure(Options options, Task task);

  /** Prepares each step's score. */
  @FunctionalInterface
  interface Scorer {
    /**
     * The score for one step. The situation's model is already conditioned on each pending point
     * giving its predicted mean, and its memory is the last {@link Score#memory}.
     */
    Score prepare(Situation situation);
  }
}
