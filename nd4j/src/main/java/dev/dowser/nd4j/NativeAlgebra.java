package dev.dowser.nd4j;

import dev.dowser.gp.LinearAlgebra;
import java.util.Arrays;
import org.bytedeco.openblas.global.openblas;

/**
 * LAPACK from the OpenBLAS that ND4J ships. It is called directly, since ND4J's own arrays take
 * seconds to start and add nothing to two routines.
 */
public final class NativeAlgebra implements LinearAlgebra {
  // A lower triangle by rows is an upper one by columns, which LAPACK takes without a copy.
  private static final int BY_COLUMNS = 102;
  private static final byte UPPER = 'U';

  @Override
  public String name() {
    return "nd4j";
  }

  @Override
  public String summary() {
    return "ND4J's native OpenBLAS";
  }

  @Override
  public int crossover() {
    return 500;
  }

  // On one thread, so that results do not depend on the number of processors.
  @Override
  public void load() {
    openblas.blas_set_num_threads(1);
  }

  @Override
  public boolean factor(double[][] matrix) {
    int n = matrix.length;
    double[] dense = dense(matrix);
    if (n > 0 && openblas.LAPACKE_dpotrf(BY_COLUMNS, UPPER, n, dense, n) != 0) {
      return false;
    }
    for (int i = 0; i < n; i++) {
      System.arraycopy(dense, i * n, matrix[i], 0, i + 1);
    }
    return n == 0 || Double.isFinite(matrix[n - 1][n - 1]);
  }

  @Override
  public double[][] invert(double[][] factor) {
    int n = factor.length;
    double[] dense = dense(factor);
    if (n > 0 && openblas.LAPACKE_dpotri(BY_COLUMNS, UPPER, n, dense, n) != 0) {
      throw new ArithmeticException("the covariance matrix is singular");
    }
    double[][] inverse = new double[n][];
    Arrays.setAll(inverse, i -> Arrays.copyOfRange(dense, i * n, i * n + i + 1));
    return inverse;
  }

  private static double[] dense(double[][] lower) {
    int n = lower.length;
    double[] dense = new double[n * n];
    for (int i = 0; i < n; i++) {
      System.arraycopy(lower[i], 0, dense, i * n, i + 1);
    }
    return dense;
  }
}
