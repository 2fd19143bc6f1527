package dev.dowser.acquisition.posterior;

import dev.dowser.acquisition.Acquisition;
import dev.dowser.acquisition.Score;
import dev.dowser.core.goal.GaussianKernel;
import dev.dowser.core.model.ApproximateLikelihood;
import dev.dowser.core.model.Model;
import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.core.plugin.Options;
import dev.dowser.core.strategy.Situation;
import dev.dowser.core.task.Goal;
import dev.dowser.core.task.Task;

/**
 * A rule that reduces the uncertainty about the approximate likelihood, and so needs a threshold.
 */
abstract class PosteriorAcquisition implements Acquisition {
  // Of a forward difference: truncation error against rounding error.
  private static final double DIFFERENCE_STEP = 1e-6;

  abstract Score score(
      ApproximateLikelihood likelihood, Options options, Task task, Situation situation);

  @Override
  public Scorer configure(Options options, Task task) {
    if (task.goal() != Goal.POSTERIOR) {
      throw new InvalidInputException(
          "name",
          "%s is for the goal \"posterior\", not %s; pick another strategy, or that goal"
              .formatted(name(), task.goal()));
    }
    if (!task.observed().isEmpty()) {
      throw new InvalidInputException(
          "name",
          name()
              + " is for a discrepancy, and does not go with a posterior from observed data; remove it, for the default");
    }
    return situation -> score(likelihood(situation.model(), task), options, task, situation);
  }

  private static ApproximateLikelihood likelihood(Model model, Task task) {
    return GaussianKernel.of(task)
        .map(kernel -> SoftThreshold.likelihood(model, kernel))
        .orElseGet(() -> ApproximateLikelihood.of(model, task));
  }

  /** The gradient of the noise variance, by differences: models do not offer it. */
  static double[] noiseGradient(Model model, double[] x) {
    double[] gradient = new double[x.length];
    double here = model.noiseVariance(x);
    for (int axis = 0; axis < x.length; axis++) {
      double[] moved = x.clone();
      moved[axis] += DIFFERENCE_STEP;
      gradient[axis] = (model.noiseVariance(moved) - here) / DIFFERENCE_STEP;
    }
    return gradient;
  }
}
