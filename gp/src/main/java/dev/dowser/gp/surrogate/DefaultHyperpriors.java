package dev.dowser.gp.surrogate;

import dev.dowser.core.goal.GoalDefinition;
import dev.dowser.core.task.Task;
import dev.dowser.gp.training.Hyperprior;

/** Weakly informative priors of the hyperparameters, for standardised values on the unit cube. */
final class DefaultHyperpriors {
  // Centred on the values' own variance, and wide enough for a smooth trend, which needs far more.
  static final Hyperprior LOG_SIGNAL = new Hyperprior(0, 2, Math.log(1e-3), Math.log(1e6), 0);

  // Centred on no warp: a wider prior follows skewed outputs sooner, and overfits few results.
  static final Hyperprior SKEW = new Hyperprior(0, 1.5, -5, 14, 0);

  private DefaultHyperpriors() {}

  /** Distances in the cube grow as the root of its dimension (Hvarfner et al., 2024). */
  static Hyperprior logLength(Task task) {
    double typical = Math.log(0.25 * Math.sqrt(task.domain().dimension()));
    // Longer scales let a model ignore an input, where short ones would take noise for its effect.
    boolean smooth = GoalDefinition.of(task).expectsSmoothness();
    return new Hyperprior(
        smooth ? typical + 1.5 : typical,
        smooth ? 1.5 : 1.2,
        Math.log(1e-3),
        Math.log(1e3),
        typical);
  }

  static Hyperprior logNoise(Task task) {
    double least = Math.log(1e-12);
    if (!task.isNoisy()) {
      return new Hyperprior(-12, 5, least, 1, -5);
    }
    // The noise sets a posterior's width, and a model that takes it for signal is far too sure.
    return GoalDefinition.of(task).dependsOnNoise()
        ? new Hyperprior(-3, 2, least, 1, -3)
        : new Hyperprior(-4, 2.5, least, 1, -3);
  }
}
