package dev.dowser.acquisition.entropy;

import dev.dowser.core.numerics.StandardNormal;

/**
 * What it does to a normal variable of variance 1 to learn that it is above 0.
 *
 * @param u its mean before
 * @param shift how far the mean rises: φ(u) / Φ(u)
 */
record Truncation(double u, double shift) {
  // Further out, shift + u cancels; and Φ / φ overflows above 37.
  private static final double REACH = 30;

  static Truncation at(double mean) {
    double u = Math.max(-REACH, mean);
    return new Truncation(
        u, u > REACH ? StandardNormal.density(u) : 1 / StandardNormal.cdfOverDensity(u));
  }

  double varianceLost() {
    return shift * (shift + u);
  }

  /** The derivative of {@link #varianceLost} by u. */
  double varianceLostSlope() {
    return shift - varianceLost() * (2 * shift + u);
  }
}
