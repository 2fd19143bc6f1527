package dev.dowser.core.task;

/**
 * How a posterior's discrepancy threshold is chosen when no number is given. Later releases may add
 * rules; {@code ApproximateLikelihood.of} applies any of them.
 */
public enum ThresholdRule {
  /** The model's lowest mean, so that half of the runs at the best parameters would pass. */
  MODEL,
  /** 5% of the way from the lowest discrepancy observed to the highest (Zimmerman 2018). */
  RANGE
}
