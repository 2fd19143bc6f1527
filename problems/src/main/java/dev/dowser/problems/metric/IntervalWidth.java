package dev.dowser.problems.metric;

import dev.dowser.analysis.EventProbability;

/** The interval's relative half-width, (high - low) / (2 truth), so that 0.25 is ±25%. */
public final class IntervalWidth extends EventMetric {
  public IntervalWidth() {
    super(
        "interval-width",
        "Half the width of the probability's 95% interval, over the true probability");
  }

  @Override
  double of(EventProbability estimate, double truth) {
    return (estimate.high() - estimate.low()) / (2 * truth);
  }
}
