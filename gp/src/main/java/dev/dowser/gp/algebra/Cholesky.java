package dev.dowser.gp.algebra;

import dev.dowser.core.model.NoModelException;
import dev.dowser.core.simd.MatrixProduct;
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
    return withJitter(matrix, matrix[0][0], algebra);
  }

  private static Cholesky withJitter(double[][] matrix, double diagonal, LinearAlgebra algebra) {
    Optional<Cholesky> factor = of(matrix, algebra);
    for (double share = FIRST_JITTER; factor.isEmpty() && share < 2 * LAST_JITTER; share *= 10) {
      factor = shifted(matrix, share * diagonal, algebra);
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
    solveLower(b, 0);
  }

  /**
   * Forward substitution from row {@code first} on, with the elements before it taken as solved.
   */
  public void solveLower(double[] b, int first) {
    for (int i = first; i < rows.length; i++) {
      b[i] = (b[i] - Vectors.dot(rows[i], b, i)) / rows[i][i];
    }
  }

  /** Overwrites B, given by its rows, by L⁻¹ B. */
  public void solveLower(double[][] b) {
    for (int first = 0; first < rows.length; first += MatrixProduct.PANEL) {
      int last = Math.min(rows.length, first + MatrixProduct.PANEL);
      int width = b[first].length;
      for (int i = first; i < last; i++) {
        Vectors.scale(b[i], -1, width);
      }
      MatrixProduct.add(b, rows, first, last, b, 0, first, width);
      for (int i = first; i < last; i++) {
        Vectors.addCombination(b[i], rows[i], b, first, i, width);
        Vectors.scale(b[i], -1 / rows[i][i], width);
      }
    }
  }

  /** Overwrites b by L⁻ᵀ b. */
  public void solveUpper(double[] b) {
    solveUpper(b, 0);
  }

  /**
   * Back substitution that stops at row {@code first}. The elements before it are left as the
   * right-hand side of what remains.
   */
  public void solveUpper(double[] b, int first) {
    for (int i = rows.length - 1; i >= first; i--) {
      b[i] /= rows[i][i];
      Vectors.addScaled(b, -b[i], rows[i], i);
    }
  }

  /** The same for each column of B, which is given by its rows. */
  public void solveUpper(double[][] b, int first) {
    double[] column = new double[rows.length];
    for (int j = rows.length - 1; j >= 0; j--) {
      int below = Math.max(first, j + 1);
      for (int i = below; i < rows.length; i++) {
        column[i] = -rows[i][j];
      }
      Vectors.addCombination(b[j], column, b, below, rows.length, b[j].length);
      if (j >= first) {
        Vectors.scale(b[j], 1 / rows[j][j], b[j].length);
      }
    }
  }

  /** A⁻¹ b, as a new array. */
  public double[] solve(double[] b) {
    double[] x = b.clone();
    solveLower(x);
    solveUpper(x);
    return x;
  }

  /** A solver that holds a second copy of L. */
  public ColumnSolver byColumns() {
    return new ColumnSolver(rows);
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

  /**
   * The factor of [A B; Bᵀ D], which shares this one's rows. It overwrites B and the lower triangle
   * D, and adds jitter to D if it must.
   */
  public Cholesky extended(double[][] offDiagonal, double[][] diagonal) {
    int n = rows.length;
    double size = diagonal[0][0];
    solveLower(offDiagonal);
    Products.addGram(diagonal, -1, offDiagonal);
    Cholesky corner = withJitter(diagonal, size, algebra);
    double[][] more = Arrays.copyOf(rows, n + diagonal.length);
    for (int i = 0; i < diagonal.length; i++) {
      more[n + i] = new double[n + i + 1];
      for (int j = 0; j < n; j++) {
        more[n + i][j] = offDiagonal[j][i];
      }
      System.arraycopy(corner.rows[i], 0, more[n + i], n, i + 1);
    }
    return new Cholesky(more, algebra, Math.max(jitter, corner.jitter));
  }

  /** The factor of A + v vᵀ, by Givens rotations. */
  public Cholesky updated(double[] v) {
    double[] cosines = new double[rows.length];
    double[] sines = new double[rows.length];
    double[][] rotated = new double[rows.length][];
    for (int i = 0; i < rows.length; i++) {
      double[] row = new double[i + 1];
      double rest = v[i];
      for (int j = 0; j < i; j++) {
        row[j] = cosines[j] * rows[i][j] + sines[j] * rest;
        rest = cosines[j] * rest - sines[j] * rows[i][j];
      }
      row[i] = Math.hypot(rows[i][i], rest);
      cosines[i] = rows[i][i] / row[i];
      sines[i] = rest / row[i];
      rotated[i] = row;
    }
    return new Cholesky(rotated, algebra, jitter);
  }

  /** The last element of the diagonal of L. */
  public double lastPivot() {
    return rows[rows.length - 1][rows.length - 1];
  }

  /** The rows and columns of L from {@code first} on: the factor of a Schur complement of A. */
  public Cholesky corner(int first) {
    double[][] corner = new double[rows.length - first][];
    Arrays.setAll(corner, i -> Arrays.copyOfRange(rows[first + i], first, first + i + 1));
    return new Cholesky(corner, algebra, jitter);
  }

  /** A copy of the part of L to the left of that {@link #corner}. */
  public double[][] leftOfCorner(int first) {
    double[][] left = new double[rows.length - first][];
    Arrays.setAll(left, i -> Arrays.copyOf(rows[first + i], first));
    return left;
  }
}
