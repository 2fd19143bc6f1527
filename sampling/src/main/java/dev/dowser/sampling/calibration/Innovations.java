package dev.dowser.sampling.calibration;

import dev.dowser.core.simd.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A normal vector as independent innovations: each element, less what those before it predict. Its
 * covariance is a diagonal plus that of some noise.
 */
final class Innovations {
  // A running product is moved into the logarithm before it can leave the range of a double.
  private static final double LARGEST_PRODUCT = 1e100;

  private final double[] values;
  private final double[] variances;

  private Innovations(double[] values, double[] variances) {
    this.values = values;
    this.variances = variances;
  }

  static Innovations ofIndependent(double[] values, double[] diagonal, double[] noise) {
    double[] variances = diagonal.clone();
    Vectors.addScaled(variances, 1, noise, variances.length);
    return new Innovations(values, variances);
  }

  // An LDLᵀ factorisation, written out: at this size a library's copies cost more than it does.
  static Innovations ofCorrelated(
      double[] values, double[] diagonal, double[] noise, double[][] correlation) {
    int n = diagonal.length;
    double[] sds = new double[n];
    Arrays.setAll(sds, k -> Math.sqrt(noise[k]));
    double[][] factor = new double[n][];
    double[] pivots = new double[n];
    double[] solved = new double[n];
    double[] scaled = new double[n];
    for (int i = 0; i < n; i++) {
      factor[i] = new double[i];
      for (int j = 0; j < i; j++) {
        scaled[j] = sds[i] * sds[j] * correlation[i][j] - Vectors.dot(scaled, factor[j], j);
        factor[i][j] = scaled[j] / pivots[j];
      }
      pivots[i] = diagonal[i] + noise[i] - Vectors.dot(scaled, factor[i], i);
      solved[i] = values[i] - Vectors.dot(factor[i], solved, i);
    }
    return new Innovations(solved, pivots);
  }

  /** Each innovation's square over its variance. */
  double[] squares() {
    return IntStream.range(0, variances.length)
        .mapToDouble(k -> values[k] * values[k] / variances[k])
        .toArray();
  }

  /** Minus twice the log-density, up to a constant. */
  double deviance() {
    double sum = 0;
    double product = 1;
    for (int k = 0; k < variances.length; k++) {
      sum += values[k] * values[k] / variances[k];
      product *= variances[k];
      if (product > LARGEST_PRODUCT || product < 1 / LARGEST_PRODUCT) {
        sum += Math.log(product);
        product = 1;
      }
    }
    return sum + Math.log(product);
  }
}
