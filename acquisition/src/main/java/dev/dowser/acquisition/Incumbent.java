package dev.dowser.acquisition;

import dev.dowser.acquisition.candidate.RankedObservation;
import dev.dowser.core.strategy.Situation;
import dev.dowser.core.task.Task;

/**
 * The incumbent: the observation that a run has to improve on. It is the best one that obeys every
 * constraint, or the best of all if none does. Under noise, observations are compared by the
 * model's mean and not by their results. Immutable.
 */
public final class Incumbent {
  private final RankedObservation best;

  private Incumbent(RankedObservation best) {
    this.best = best;
  }

  /**
   * The incumbent among the observations of the situation's model. After {@link
   * Maximizer#conditionOnPending} it may be a pending point that is likely to be feasible.
   */
  public static Incumbent of(Task task, Situation situation) {
    return new Incumbent(RankedObservation.ranked(situation, task.domain()).get(0));
  }

  /** A copy of its point in the unit cube. */
  public double[] point() {
    return best.point().clone();
  }

  /** Its value on the model's scale, where lower is better. */
  public double value() {
    return best.value();
  }
}
