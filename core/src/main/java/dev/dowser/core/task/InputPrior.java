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
   * Maps points that are uniform on the cube to points that follow this prior, with discrete axes
   * moved onto their values. The map is continuous, but for points that a joint prior would put
   * outside the bounds, which are drawn anew.
   */
  default Points fromUniform(Points uniform) {
    return fromUniform(uniform, new boolean[uniform.size()]);
  }

  /**
   * The same map, which also marks the points drawn anew. The others follow the prior too, so a
   * sampler that needs a continuous map may treat the marked ones as impossible.
   */
  Points fromUniform(Points uniform, boolean[] redrawn);

  /** Whether the axes vary independently of each other. */
  boolean isIndependent();

  /** Whether the density is 1 everywhere. */
  boolean isUniform();
}
