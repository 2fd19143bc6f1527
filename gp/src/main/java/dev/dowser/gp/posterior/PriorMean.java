package dev.dowser.gp.posterior;

import dev.dowser.core.numerics.Points;
import java.util.Arrays;

/** m(x) = c + Σ (b t + a t²) over the axes, with t = 2x - 1; or just c. */
public final class PriorMean {
  private final double[] coefficients;

  /** c, followed by nothing or by each axis's b and a. */
  public PriorMean(double... coefficients) {
    this.coefficients = coefficients;
  }

  /** The functions that the coefficients multiply, at each point. */
  public static double[][] quadraticBasis(Points points) {
    double[][] basis = new double[1 + 2 * points.dimension()][points.size()];
    for (int i = 0; i < points.size(); i++) {
      basis[0][i] = 1;
      for (int axis = 0; axis < points.dimension(); axis++) {
        double t = 2 * points.column(axis)[i] - 1;
        basis[1 + 2 * axis][i] = t;
        basis[2 + 2 * axis][i] = t * t;
      }
    }
    return basis;
  }

  /** The value at {@code x}; overwrites {@code gradient} with its gradient. */
  public double at(double[] x, double[] gradient) {
    Arrays.fill(gradient, 0);
    double sum = coefficients[0];
    for (int axis = 0; axis < coefficients.length / 2; axis++) {
      double t = 2 * x[axis] - 1;
      double b = coefficients[1 + 2 * axis];
      double a = coefficients[2 + 2 * axis];
      sum += (b + a * t) * t;
      gradient[axis] = 2 * (b + 2 * a * t);
    }
    return sum;
  }

  /** Adds {@code times} the value at each point to {@code sums}. */
  public void addTo(double[] sums, double times, Points points) {
    double constant = times * coefficients[0];
    for (int i = 0; i < sums.length; i++) {
      sums[i] += constant;
    }
    for (int axis = 0; axis < coefficients.length / 2; axis++) {
      double[] column = points.column(axis);
      double b = times * coefficients[1 + 2 * axis];
      double a = times * coefficients[2 + 2 * axis];
      for (int i = 0; i < sums.length; i++) {
        double t = 2 * column[i] - 1;
        sums[i] += (b + a * t) * t;
      }
    }
  }
}
