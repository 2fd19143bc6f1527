package dev.dowser.problems.metric;

import dev.dowser.analysis.ParameterSummary;
import dev.dowser.core.model.Moments;

/** The largest |mean - true mean| / true sd. */
public final class MeanError extends MomentError {
  public MeanError() {
    super("mean-error", "With observed data, the worst error of a posterior mean, in true sds");
  }

  @Override
  double of(ParameterSummary estimate, Moments truth) {
    return Math.abs(estimate.mean() - truth.mean()) / truth.sd();
  }
}
