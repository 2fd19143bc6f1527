package dev.dowser.gp.integral;

import dev.dowser.core.model.VarianceIntegrals.Reduction;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.simd.Vectors;
import dev.dowser.gp.algebra.Cholesky;
import dev.dowser.gp.kernel.Centres;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Integrated variance reduction, ∫ cov²(x, x') w(x') dx' / σ²(x), for the RBF kernel (Blanchard and
 * Sapsis 2021). With a = K⁻¹ k(X, x) and h(p, q) = ∫ k(p, x') k(x', q) w(x') dx', the integral is
 * h(x, x) - 2 aᵀ h(X, x) + aᵀ h(X, X) a.
 *
 * <p>Those terms are of the order of the signal variance squared, and their sum of the order of σ⁴.
 * So a bound on the rounding error is subtracted: divided by a tiny σ², that error would be the
 * highest score.
 */
final class RbfReduction implements Reduction {
  // The relative rounding error allowed for in each term.
  private static final double ROUNDING = 16 * Math.ulp(1.0);

  // How far the best value must exceed that error. A higher margin falls back on the slower sum
  // over nodes more often.
  private static final double MARGIN = 1000;

  private final Centres centres;
  private final Cholesky factor;
  private final ConvolvedWeight weight;
  private final double signal;
  private final double[] perSquaredLength;
  private final double[][] observed;
  private final double[][] overlaps;

  RbfReduction(Centres centres, Points points, Cholesky factor, ConvolvedWeight weight) {
    this.centres = centres;
    this.factor = factor;
    this.weight = weight;
    signal = centres.covariance().variance();
    perSquaredLength =
        Arrays.stream(centres.covariance().lengthScales()).map(l -> 1 / (l * l)).toArray();
    observed = points.rows().toArray(double[][]::new);
    overlaps = new double[observed.length][observed.length];
    for (int i = 0; i < observed.length; i++) {
      for (int j = 0; j <= i; j++) {
        overlaps[i][j] = overlap(observed[i], observed[j], null);
        overlaps[j][i] = overlaps[i][j];
      }
    }
  }

  /**
   * Whether the best value among the test points is far above the rounding error at most of them.
   */
  boolean exceedsRoundingError(List<double[]> testPoints) {
    List<Terms> terms = testPoints.stream().map(Terms::new).toList();
    double best = terms.stream().mapToDouble(Terms::value).max().orElseThrow();
    long unreliable =
        terms.stream().filter(at -> MARGIN * at.rounding > best * at.variance).count();
    return best > 0 && Double.isFinite(best) && 2 * unreliable < terms.size();
  }

  @Override
  public double[] values(Points points) {
    return points.rows().stream().mapToDouble(x -> new Terms(x).value()).toArray();
  }

  @Override
  public double value(double[] x, double[] gradient) {
    Terms terms = new Terms(x);
    double value = terms.value();
    Arrays.fill(gradient, 0);
    if (value > 0) {
      double[] slope = new double[x.length];
      overlap(x, x, slope);
      Vectors.addScaled(gradient, 1, slope, x.length);
      for (int i = 0; i < observed.length; i++) {
        overlap(x, observed[i], slope);
        Vectors.addScaled(gradient, -terms.solved[i], slope, x.length);
      }
      double[] coefficients = factor.solve(terms.residual);
      Vectors.addScaled(coefficients, value, terms.solved, coefficients.length);
      centres.crossCovariance(x).addGradient(gradient, 1, coefficients);
      Vectors.scale(gradient, 2 / terms.variance, x.length);
    }
    return value;
  }

  // h(p, q) = s⁴ exp(-(p - q)ᵀ Θ⁻¹ (p - q) / 4) g((p + q) / 2); overwrites its gradient in p.
  private double overlap(double[] p, double[] q, double @Nullable [] gradient) {
    double[] middle = new double[p.length];
    double distance = 0;
    for (int axis = 0; axis < p.length; axis++) {
      double gap = p[axis] - q[axis];
      distance += gap * gap * perSquaredLength[axis];
      middle[axis] = (p[axis] + q[axis]) / 2;
    }
    double kernelFactor = signal * signal * Math.exp(-distance / 4);
    if (gradient == null) {
      return kernelFactor * weight.at(middle, null);
    }
    Arrays.fill(gradient, 0);
    double convolved = weight.at(middle, gradient);
    for (int axis = 0; axis < p.length; axis++) {
      gradient[axis] -= convolved * (p[axis] - q[axis]) * perSquaredLength[axis];
      gradient[axis] *= kernelFactor / 2;
    }
    return kernelFactor * convolved;
  }

  private final class Terms {
    final double[] solved;
    final double[] residual;
    final double variance;
    final double integral;
    final double rounding;

    Terms(double[] x) {
      int n = observed.length;
      solved = centres.covariances(x);
      factor.solveLower(solved);
      variance = signal - Vectors.dot(solved, solved, n);
      factor.solveUpper(solved);
      double own = overlap(x, x, null);
      double magnitude = own;
      residual = new double[n];
      for (int i = 0; i < n; i++) {
        residual[i] = -overlap(x, observed[i], null);
        magnitude += solved[i] * solved[i] * overlaps[i][i];
      }
      double across = Vectors.dot(solved, residual, n);
      Vectors.addCombination(residual, solved, overlaps, 0, n, n);
      integral = own + across + Vectors.dot(solved, residual, n);
      rounding = ROUNDING * magnitude;
    }

    double value() {
      return variance > 0 && integral > rounding ? (integral - rounding) / variance : 0;
    }
  }
}
