package dev.dowser.problems.metric;

import dev.dowser.analysis.ParameterSummary;
import dev.dowser.core.model.Moments;

/** The largest |sd / true sd - 1|. */
public final class SdError extends MomentError {
  public SdError() {
    super("sd-error", "With observed data, the worst relative error of a posterior sd");
  }

  @Override
  double of(ParameterSummary estimate, Moments truth) {
    return Math.abs(estimate.sd() / truth.sd() - 1);
  }
}
