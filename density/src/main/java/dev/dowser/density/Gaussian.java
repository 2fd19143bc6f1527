package dev.dowser.density;

import dev.dowser.core.numerics.Designs;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.numerics.StandardNormal;
import dev.dowser.core.simd.Vectors;
import java.util.Arrays;
import org.apache.commons.math3.exception.MathIllegalArgumentException;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.RealMatrix;

/** The multivariate normal distribution N(mean, covariance). Immutable. */
public final class Gaussian {
  // Sobol points for the cube's probability: more are slower and more exact.
  private static final int CUBE_PATHS = 128;

  private final double[] mean;
  private final RealMatrix covariance;
  private final double[][] factor;
  private final double logPeak;

  /** Copies a mean and a covariance, which is symmetric and positive definite. */
  public Gaussian(double[] mean, double[][] covariance) {
    if (covariance.length != mean.length) {
      throw new IllegalArgumentException("the mean and the covariance differ in dimension");
    }
    this.mean = mean.clone();
    try {
      this.covariance = new Array2DRowRealMatrix(covariance);
      factor = new CholeskyDecomposition(this.covariance, 1e-9, 0).getL().getData();
    } catch (MathIllegalArgumentException fault) {
      throw new IllegalArgumentException("not a covariance: " + fault.getMessage(), fault);
    }
    double sum = 0;
    for (int axis = 0; axis < mean.length; axis++) {
      sum += StandardNormal.logDensity(0) - Math.log(factor[axis][axis]);
    }
    logPeak = sum;
  }

  /** A copy of the mean. */
  public double[] mean() {
    return mean.clone();
  }

  /** A copy of the covariance. */
  public double[][] covariance() {
    return covariance.getData();
  }

  /** The log of the density at each point. */
  public double[] logDensities(Points points) {
    int d = mean.length;
    double[] logs = new double[points.size()];
    double[][] whitened = new double[d][Math.min(Vectors.BLOCK, logs.length)];
    double[] squares = new double[Vectors.BLOCK];
    for (int from = 0; from < logs.length; from += Vectors.BLOCK) {
      int n = Math.min(Vectors.BLOCK, logs.length - from);
      Arrays.fill(squares, 0);
      for (int axis = 0; axis < d; axis++) {
        double[] z = whitened[axis];
        System.arraycopy(points.column(axis), from, z, 0, n);
        subtractFrom(mean[axis], z, n);
        Vectors.addCombination(z, factor[axis], whitened, 0, axis, n);
        Vectors.scale(z, -1 / factor[axis][axis], n);
        Vectors.addProducts(squares, z, z, n);
      }
      Vectors.scale(squares, 0.5, n);
      subtractFrom(logPeak, squares, n);
      System.arraycopy(squares, 0, logs, from, n);
    }
    return logs;
  }

  /** The log of the density at {@code x}; overwrites {@code gradient} with its gradient. */
  public double logDensity(double[] x, double[] gradient) {
    int d = mean.length;
    for (int i = 0; i < d; i++) {
      gradient[i] = (mean[i] - x[i] - Vectors.dot(factor[i], gradient, i)) / factor[i][i];
    }
    double log = logPeak - Vectors.dot(gradient, gradient, d) / 2;
    for (int i = d - 1; i >= 0; i--) {
      gradient[i] /= factor[i][i];
      Vectors.addScaled(gradient, -gradient[i], factor[i], i);
    }
    return log;
  }

  /**
   * The probability of the unit cube, to about 1%, by conditioning on one axis after another (Genz
   * 1992). Unlike counting draws, that stays accurate when few would fall inside.
   */
  double massInUnitCube() {
    double sum = 0;
    double[] z = new double[mean.length];
    for (double[] u : Designs.sobol(CUBE_PATHS, mean.length, 0).rows()) {
      double mass = 1;
      for (int i = 0; i < z.length && mass > 0; i++) {
        double centre = mean[i] + Vectors.dot(factor[i], z, i);
        double below = StandardNormal.cdf(-centre / factor[i][i]);
        double inside = StandardNormal.cdf((1 - centre) / factor[i][i]) - below;
        mass *= inside;
        z[i] = StandardNormal.quantile(Math.min(Math.max(below + u[i] * inside, 1e-16), 1 - 1e-16));
      }
      sum += mass;
    }
    return sum / CUBE_PATHS;
  }

  private static void subtractFrom(double constant, double[] x, int n) {
    for (int i = 0; i < n; i++) {
      x[i] = constant - x[i];
    }
  }
}
