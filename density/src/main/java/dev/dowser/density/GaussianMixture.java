package dev.dowser.density;

import dev.dowser.core.numerics.Points;
import dev.dowser.core.simd.Vectors;
import java.util.Arrays;
import java.util.List;

/**
 * The function Σ weight × N(x; mean, covariance): a density if the weights sum to 1.
 *
 * @param components at least one, all of one dimension
 */
public record GaussianMixture(List<Component> components) {
  /** Copies the list. */
  public GaussianMixture {
    if (components.isEmpty()) {
      throw new IllegalArgumentException("a mixture needs a component");
    }
    components = List.copyOf(components);
  }

  /**
   * One term of a mixture.
   *
   * @param weight its integral, above 0
   * @param shape its mean and covariance
   */
  public record Component(double weight, Gaussian shape) {
    /** Checks the weight. */
    public Component {
      if (!(weight > 0 && Double.isFinite(weight))) {
        throw new IllegalArgumentException("a component's weight must be above 0, not " + weight);
      }
    }
  }

  /** The log of the function at each point; finite however far away that is. */
  public double[] logDensities(Points points) {
    double[] sums = new double[points.size()];
    Arrays.fill(sums, Double.NEGATIVE_INFINITY);
    for (Component component : components) {
      double logWeight = Math.log(component.weight());
      double[] logs = component.shape().logDensities(points);
      for (int i = 0; i < sums.length; i++) {
        sums[i] = logSum(sums[i], logWeight + logs[i]);
      }
    }
    return sums;
  }

  /** The log of the function at {@code x}; overwrites {@code gradient} with its gradient. */
  public double logDensity(double[] x, double[] gradient) {
    double sum = Double.NEGATIVE_INFINITY;
    double[] slope = new double[x.length];
    Arrays.fill(gradient, 0);
    for (Component component : components) {
      double log = Math.log(component.weight()) + component.shape().logDensity(x, slope);
      sum = logSum(sum, log);
      double share = Math.exp(log - sum);
      Vectors.scale(gradient, 1 - share, x.length);
      Vectors.addScaled(gradient, share, slope, x.length);
    }
    return sum;
  }

  /** This mixture, scaled so that its integral over the unit cube is about {@code integral}. */
  public GaussianMixture withIntegralOverCube(double integral) {
    double now =
        components.stream()
            .mapToDouble(each -> each.weight() * each.shape().massInUnitCube())
            .sum();
    return new GaussianMixture(
        components.stream()
            .map(each -> new Component(each.weight() * integral / now, each.shape()))
            .toList());
  }

  private static double logSum(double a, double b) {
    double gap = Math.abs(a - b);
    return Math.max(a, b) + (gap < 40 ? Math.log(1 + Math.exp(-gap)) : 0);
  }
}
