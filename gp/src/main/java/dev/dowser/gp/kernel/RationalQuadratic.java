package dev.dowser.gp.kernel;

import dev.dowser.core.simd.Vectors;
import dev.dowser.gp.Kernel;
import java.util.random.RandomGenerator;

/**
 * The rational quadratic kernel: k = (1 + z)^-α, with z = r² / 2α and the shape α = 3/2, whose
 * power is a square root.
 */
public final class RationalQuadratic implements Kernel {
  @Override
  public String name() {
    return "rational-quadratic";
  }

  @Override
  public String summary() {
    return "Rational quadratic of shape 3/2: smooth functions that vary on several scales";
  }

  @Override
  public double stretch() {
    return 1.0 / 3;
  }

  @Override
  public void correlateWithSlopes(double[] z, double[] slopes, int n) {
    for (int i = 0; i < n; i++) {
      double inverse = 1 / (1 + z[i]);
      double k = inverse * Math.sqrt(inverse);
      z[i] = k;
      slopes[i] = -1.5 * k * inverse;
    }
  }

  @Override
  public void accumulate(double[] sums, double weight, double[] z, double[] scratch, int n) {
    for (int i = 0; i < n; i++) {
      double inverse = 1 / (1 + z[i]);
      sums[i] = Vectors.multiplyAdd(weight, inverse * Math.sqrt(inverse), sums[i]);
    }
  }

  @Override
  public double drawFrequencyScale(RandomGenerator random) {
    return Math.sqrt(ChiSquared.draw(3, random));
  }
}
