package dev.dowser.gp.kernel;

import dev.dowser.core.simd.Vectors;
import dev.dowser.gp.Kernel;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.random.JDKRandomGenerator;

/** The rational quadratic kernel: k = (1 + z)^-α, with z = r² / 2α and the shape α. */
public final class RationalQuadratic implements Kernel {
  // Its power is a square root, which vectorises.
  private static final double USUAL_SHAPE = 1.5;

  private final double shape;

  /** The provider, whose shape is 3/2. */
  public RationalQuadratic() {
    this(USUAL_SHAPE);
  }

  /** The kernel of a shape above 0. */
  public RationalQuadratic(double shape) {
    this.shape = shape;
  }

  @Override
  public String name() {
    return "rational-quadratic";
  }

  @Override
  public String summary() {
    return "Rational quadratic, of shape 3/2 by default: smooth functions that vary on several scales";
  }

  @Override
  public double stretch() {
    return 1 / (2 * shape);
  }

  @Override
  public void correlateWithSlopes(double[] z, double[] slopes, int n) {
    if (shape != USUAL_SHAPE) {
      for (int i = 0; i < n; i++) {
        // Rounding 1 + z would cost a large shape digits that the nugget relies on.
        double k = Math.exp(-shape * Math.log1p(z[i]));
        slopes[i] = -shape * k / (1 + z[i]);
        z[i] = k;
      }
      return;
    }
    for (int i = 0; i < n; i++) {
      double inverse = 1 / (1 + z[i]);
      double k = inverse * Math.sqrt(inverse);
      z[i] = k;
      slopes[i] = -USUAL_SHAPE * k * inverse;
    }
  }

  @Override
  public void accumulate(double[] sums, double weight, double[] z, double[] scratch, int n) {
    if (shape != USUAL_SHAPE) {
      Kernel.super.accumulate(sums, weight, z, scratch, n);
      return;
    }
    for (int i = 0; i < n; i++) {
      double inverse = 1 / (1 + z[i]);
      sums[i] = Vectors.multiplyAdd(weight, inverse * Math.sqrt(inverse), sums[i]);
    }
  }

  // The square is chi-squared, with 2α degrees of freedom.
  @Override
  public double drawFrequencyScale(RandomGenerator random) {
    return Math.sqrt(
        shape == USUAL_SHAPE
            ? ChiSquared.draw(3, random)
            : new GammaDistribution(new JDKRandomGenerator(random.nextInt()), shape, 2).sample());
  }
}
