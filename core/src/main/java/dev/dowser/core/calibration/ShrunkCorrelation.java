package dev.dowser.core.calibration;

import dev.dowser.core.simd.Vectors;
import java.util.List;
import java.util.Optional;

/**
 * A correlation matrix, shrunk towards the identity by the share of its entries' squares that
 * sampling error explains (Schäfer and Strimmer 2005).
 */
final class ShrunkCorrelation {
  // Past this share the entries are mostly chance, and not worth a factorisation at every point.
  private static final double MOST_SHRINKAGE = 0.6;
  // Keeps the matrix positive definite when two variables are the same.
  private static final double LEAST_SHRINKAGE = 1e-4;

  private ShrunkCorrelation() {}

  /** Of variables with mean 0, each given by its samples; nothing if they seem independent. */
  static Optional<double[][]> of(List<double[]> variables) {
    int count = variables.size();
    int samples = variables.stream().mapToInt(each -> each.length).min().orElse(0);
    double[] norms =
        variables.stream().mapToDouble(z -> Math.sqrt(Vectors.dot(z, z, samples))).toArray();
    double[][] matrix = new double[count][count];
    double squares = 0;
    double chance = 0;
    for (int i = 0; i < count; i++) {
      for (int j = 0; j < i; j++) {
        double r = Vectors.dot(variables.get(i), variables.get(j), samples) / norms[i] / norms[j];
        matrix[i][j] = r;
        squares += r * r;
        chance += (1 - r * r) * (1 - r * r) / samples;
      }
    }
    double shrinkage = Math.max(LEAST_SHRINKAGE, chance / squares);
    if (!(shrinkage < MOST_SHRINKAGE)) {
      return Optional.empty();
    }
    for (int i = 0; i < count; i++) {
      matrix[i][i] = 1;
      for (int j = 0; j < i; j++) {
        matrix[i][j] *= 1 - shrinkage;
        matrix[j][i] = matrix[i][j];
      }
    }
    return Optional.of(matrix);
  }
}
