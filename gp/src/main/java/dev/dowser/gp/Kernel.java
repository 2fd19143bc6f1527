package dev.dowser.gp;

import dev.dowser.core.plugin.Provider;
import dev.dowser.core.simd.Vectors;
import java.util.random.RandomGenerator;

/**
 * A stationary kernel: a correlation that depends on distance alone, chosen by {@code [surrogate]
 * kernel}. It is a function k(z), with k(0) = 1, of z = {@link #stretch} × Σ (Δx / length scale)².
 * Each method works on the first {@code n} elements of its arrays, so that its loops can vectorise.
 */
public interface Kernel extends Provider {
  /** The constant factor in z. */
  double stretch();

  /** Replaces each z by k(z), and writes dk/dz to {@code slopes}; 0 where there is none. */
  void correlateWithSlopes(double[] z, double[] slopes, int n);

  /** Replaces each z by k(z); may overwrite {@code scratch}. */
  default void correlate(double[] z, double[] scratch, int n) {
    correlateWithSlopes(z, scratch, n);
  }

  /** Adds {@code weight} k(z) to {@code sums}; may overwrite {@code z} and {@code scratch}. */
  default void accumulate(double[] sums, double weight, double[] z, double[] scratch, int n) {
    correlate(z, scratch, n);
    Vectors.addScaled(sums, weight, z, n);
  }

  /**
   * Draws s such that k(z) is the mean of exp(-s² z / 2). Every correlation that is valid in all
   * dimensions is such a mixture (Schoenberg, 1938); sample paths are built from it.
   */
  double drawFrequencyScale(RandomGenerator random);
}
