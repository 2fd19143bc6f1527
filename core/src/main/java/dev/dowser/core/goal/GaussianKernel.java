package dev.dowser.core.goal;

import dev.dowser.core.task.Task;
import java.util.Optional;

/**
 * The Gaussian kernel of approximate Bayesian computation: a run with the discrepancy Δ has the
 * weight exp(-Δ² / 2h²), or 1 if Δ is below 0.
 *
 * @param bandwidth h, in the output's own units
 */
public record GaussianKernel(double bandwidth) {
  /** The kernel of a study that has one in place of a threshold. */
  public static Optional<GaussianKernel> of(Task task) {
    return task instanceof StudyTask known && known.options().bandwidth().isPresent()
        ? Optional.of(new GaussianKernel(known.options().bandwidth().getAsDouble()))
        : Optional.empty();
  }

  /** The logarithm of a run's weight. */
  public double logWeight(double discrepancy) {
    double u = Math.max(discrepancy, 0) / bandwidth;
    return -u * u / 2;
  }

  /** The discrepancy that has this weight, which is between 0 and 1. */
  public double discrepancyAt(double weight) {
    return bandwidth * Math.sqrt(-2 * Math.log(weight));
  }
}
