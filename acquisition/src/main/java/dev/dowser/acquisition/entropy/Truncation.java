package dev.dowser.acquisition.entropy;

import dev.dowser.core.numerics.StandardNormal;

/**
 * The moments of a normal variable of variance 1 that is truncated to be above 0.
 *
 * @param u its mean before
 * @param shift how far the mean rises: φ(u) / Φ(u)
 */
record Truncation(double u, double shift) {
  // Further out, shift + u cancels; and Φ / φ overflows above 37.
  private static final double LARGEST_U = 30;

  static Truncation at(double mean) {
    double u = Math.max(-LARGEST_U, mean);
    return new Truncation(
        u, u > LARGEST_U ? StandardNormal.density(u) : 1 / StandardNormal.cdfOverDensity(u));
  }

  double varianceLost() {
    return shift * (shift + u);
  }

  /** The derivative of {@link #varianceLost} by u. */
  double varianceLostSlope() {
    return shift - varianceLost() * (2 * shift + u);
  }
}
