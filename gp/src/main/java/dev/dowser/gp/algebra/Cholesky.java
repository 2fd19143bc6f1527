package dev.dowser.gp.algebra;

import dev.dowser.core.model.NoModelException;
import dev.dowser.core.simd.Vectors;
import dev.dowser.gp.LinearAlgebra;
import java.util.Arrays;
import java.util.Optional;

/** The Cholesky factor L of a positive definite matrix A = L Lᵀ. */
public final class Cholesky {
  // Shares of the diagonal. Less jitter keeps interpolation exact; past the last it would be noise.
  private static final double FIRST_JITTER = 1e-12;
  private static final double LAST_JITTER = 1e-3;

  private final double[][] rows;
  private final LinearAlgebra algebra;
  private final double jitter;

  private Cholesky(double[][] rows, LinearAlgebra algebra, double jitter) {
    this.rows = rows;
    this.algebra = algebra;
    this.jitter = jitter;
  }

  /** Factors a lower triangle, which is left as it is; empty unless it is positive definite. */
  public static Optional<Cholesky> of(double[][] matrix, LinearAlgebra algebra) {
    return shifted(matrix, 0, algebra);
  }

  /**
   * Factors a lower triangle, adding as little to its diagonal as it takes.
   *
   * @throws NoModelException if a thousandth of the diagonal is not enough
   */
  public static Cholesky withJitter(double[][] matrix, LinearAlgebra algebra) {
    Optional<Cholesky> factor = of(matrix, algebra);
    for (double share = FIRST_JITTER; factor.isEmpty() && share < 2 * LAST_JITTER; share *= 10) {
      factor = shifted(matrix, share * matrix[0][0], algebra);
    }
    return factor.orElseThrow(() -> new NoModelException("the covariance matrix is singular"));
  }

  private static Optional<Cholesky> shifted(
      double[][] matrix, double jitter, LinearAlgebra algebra) {
    double[][] rows = new double[matrix.length][];
    for (int i = 0; i < rows.length; i++) {
      rows[i] = Arrays.copyOf(matrix[i], i + 1);
      rows[i][i] += jitter;
    }
    return algebra.factor(rows)
        ? Optional.of(new Cholesky(rows, algebra, jitter))
        : Optional.empty();
  }

  public int size() {
    return rows.length;
  }

  /** What was added to the diagonal. */
  public double jitter() {
    return jitter;
  }

  /** log det A. */
  public double logDeterminant() {
    double sum = 0;
    for (int i = 0; i < rows.length; i++) {
      sum += Math.log(rows[i][i]);
    }
    return 2 * sum;
  }

  /** Overwrites b by L⁻¹ b. */
  public void solveLower(double[] b) {
    for (int i = 0; i < rows.length; i++) {
      b[i] = (b[i] - Vectors.dot(rows[i], b, i)) / rows[i][i];
    }
  }

  /** Overwrites B, given by its rows, by L⁻¹ B. */
  public void solveLower(double[][] b) {
    for (int i = 0; i < rows.length; i++) {
      int width = b[i].length;
      Vectors.scale(b[i], -1, width);
      Vectors.addCombination(b[i], rows[i], b, 0, i, width);
      Vectors.scale(b[i], -1 / rows[i][i], width);
    }
  }

  /** Overwrites b by L⁻ᵀ b. */
  public void solveUpper(double[] b) {
    for (int i = rows.length - 1; i >= 0; i--) {
      b[i] /= rows[i][i];
      Vectors.addScaled(b, -b[i], rows[i], i);
    }
  }

  /** A⁻¹ b, as a new array. */
  public double[] solve(double[] b) {
    double[] x = b.clone();
    solveLower(x);
    solveUpper(x);
    return x;
  }

  /** The lower triangle of A⁻¹. */
  public double[][] inverse() {
    return algebra.invert(rows);
  }

  /** The factor of A with one more row and column, in n² steps; rounding cannot make it fail. */
  public Cholesky extended(double[] offDiagonal, double diagonal) {
    int n = rows.length;
    double[] row = Arrays.copyOf(offDiagonal, n + 1);
    solveLower(row);
    row[n] = Math.sqrt(Math.max(diagonal - Vectors.dot(row, row, n), FIRST_JITTER * diagonal));
    double[][] more = Arrays.copyOf(rows, n + 1);
    more[n] = row;
    return new Cholesky(more, algebra, jitter);
  }
}
