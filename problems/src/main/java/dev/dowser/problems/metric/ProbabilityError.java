package dev.dowser.problems.metric;

import dev.dowser.analysis.EventProbability;

/** The relative error of an event's probability, |p - truth| / truth. */
public final class ProbabilityError extends EventMetric {
  public ProbabilityError() {
    super("probability-error", "The relative error of the event's probability");
  }

  @Override
  double of(EventProbability estimate, double truth) {
    return Math.abs(estimate.probability() - truth) / truth;
  }
}
