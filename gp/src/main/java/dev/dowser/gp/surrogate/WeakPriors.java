package dev.dowser.gp.surrogate;

import dev.dowser.core.task.Goal;
import dev.dowser.core.task.Task;
import dev.dowser.gp.training.Belief;

/** What is believed of learned hyperparameters, for standardised values on the unit cube. */
final class WeakPriors {
  static final Belief LOG_SIGNAL = new Belief(0, 2, Math.log(1e-3), Math.log(1e6), 0);
  static final Belief SKEW = new Belief(0, 1.5, -5, 14, 0);

  private WeakPriors() {}

  /** Distances in the cube grow as the root of its dimension (Hvarfner et al., 2024). */
  static Belief logLength(int dimension) {
    double typical = Math.log(0.25 * Math.sqrt(dimension));
    return new Belief(typical, 1.2, Math.log(1e-3), Math.log(1e3), typical);
  }

  static Belief logNoise(Task task) {
    double least = Math.log(1e-12);
    if (!task.isNoisy()) {
      return new Belief(-12, 5, least, 1, -5);
    }
    // The noise sets a posterior's width, and a model that takes it for signal is far too sure.
    return task.goal() == Goal.POSTERIOR
        ? new Belief(-3, 2, least, 1, -3)
        : new Belief(-4, 2.5, least, 1, -3);
  }
}
