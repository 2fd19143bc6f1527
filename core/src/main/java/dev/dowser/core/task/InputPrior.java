package dev.dowser.core.task;

import dev.dowser.core.numerics.Points;

/**
 * The distribution of the inputs, on the unit cube, where it integrates to 1.
 *
 * <p>Dowser implements this interface and may add methods to it.
 */
public interface InputPrior {
  /** The log of the density at {@code x}; overwrites {@code gradient} with its gradient. */
  double logDensity(double[] x, double[] gradient);

  /** The log of the density at each point. */
  double[] logDensities(Points points);

  /**
   * Maps points that are uniform on the cube to points that follow this prior, continuously, with
   * discrete axes then moved onto their values.
   */
  Points fromUniform(Points uniform);

  /** Whether the density is 1 everywhere. */
  boolean isUniform();
}
