package dev.dowser.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.dowser.gp.LinearAlgebra;
import org.junit.jupiter.api.Test;

/**
 * Contract tests for a {@link LinearAlgebra}. The matrix is ρ^|i - j|, whose factor and inverse are
 * known.
 */
public abstract class LinearAlgebraContract extends ProviderContract {
  private static final double RHO = 0.9;
  private static final double ONE_MINUS_RHO_SQUARED = 1 - RHO * RHO;
  private static final int[] SIZES = {2, 3, 7, 66, 131};

  /** Tests the installed provider of this name. */
  protected LinearAlgebraContract(String name) {
    super(name, plugins -> plugins.named(LinearAlgebra.class, name));
  }

  /** The factor and the inverse are right to rounding. */
  @Test
  public void factorsAndInverts() {
    for (int n : SIZES) {
      double[][] factor = matrix(n);
      assertTrue(algebra().factor(factor), "the matrix is positive definite");
      double[][] inverse = algebra().invert(factor);
      for (int i = 0; i < n; i++) {
        for (int j = 0; j <= i; j++) {
          double root = Math.pow(RHO, i - j) * (j == 0 ? 1 : Math.sqrt(ONE_MINUS_RHO_SQUARED));
          assertEquals(root, factor[i][j], 1e-12, "the factor, which inverting leaves alone");
          double diagonal = i == 0 || i == n - 1 ? 1 : 1 + RHO * RHO;
          double expected = (i == j ? diagonal : i == j + 1 ? -RHO : 0) / ONE_MINUS_RHO_SQUARED;
          assertEquals(expected, inverse[i][j], 1e-10, "the inverse");
        }
      }
    }
  }

  /** A matrix that is not positive definite is reported, not thrown for or factored wrongly. */
  @Test
  public void reportsWhatItCannotFactor() {
    for (int n : SIZES) {
      for (double invalid : new double[] {0.5, -1, Double.NaN}) {
        double[][] matrix = matrix(n);
        matrix[n / 2][n / 2] = invalid;
        assertFalse(algebra().factor(matrix), invalid + " on the diagonal");
      }
    }
  }

  private LinearAlgebra algebra() {
    LinearAlgebra algebra = PLUGINS.named(LinearAlgebra.class, name);
    algebra.load();
    return algebra;
  }

  private static double[][] matrix(int n) {
    double[][] matrix = new double[n][];
    for (int i = 0; i < n; i++) {
      matrix[i] = new double[i + 1];
      for (int j = 0; j <= i; j++) {
        matrix[i][j] = Math.pow(RHO, i - j);
      }
    }
    return matrix;
  }
}
