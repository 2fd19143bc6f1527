package dev.dowser.nd4j;

import dev.dowser.core.model.NoModelException;
import dev.dowser.gp.LinearAlgebra;
import java.util.Arrays;
import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.openblas.global.openblas;

/**
 * LAPACK from the OpenBLAS that ND4J ships. It is called directly, since ND4J's own arrays take
 * seconds to start and add nothing to two routines.
 */
public final class NativeAlgebra implements LinearAlgebra {
  // A lower triangle by rows is an upper one by columns, which LAPACK takes without a copy.
  private static final int LAPACK_COL_MAJOR = 102;
  private static final byte UPPER = 'U';

  @Override
  public String name() {
    return "nd4j";
  }

  @Override
  public String summary() {
    return "ND4J's native OpenBLAS";
  }

  // For smaller matrices, loading the library and copying cost more than LAPACK saves.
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
    if (n == 0) {
      return true;
    }
    try (DoublePointer dense = copyIn(matrix)) {
      if (openblas.LAPACKE_dpotrf_work(LAPACK_COL_MAJOR, UPPER, n, dense, n) != 0) {
        return false;
      }
      copyOut(dense, matrix);
    }
    return Double.isFinite(matrix[n - 1][n - 1]);
  }

  @Override
  public double[][] invert(double[][] factor) {
    int n = factor.length;
    double[][] inverse = new double[n][];
    Arrays.setAll(inverse, i -> new double[i + 1]);
    if (n > 0) {
      try (DoublePointer dense = copyIn(factor)) {
        if (openblas.LAPACKE_dpotri_work(LAPACK_COL_MAJOR, UPPER, n, dense, n) != 0) {
          throw new NoModelException("the covariance matrix is singular");
        }
        copyOut(dense, inverse);
      }
    }
    return inverse;
  }

  // Only the triangle crosses to native memory; a Java array would be copied whole, both ways.
  private static DoublePointer copyIn(double[][] lower) {
    long n = lower.length;
    DoublePointer dense = new DoublePointer(n * n);
    for (int i = 0; i < n; i++) {
      dense.position(i * n).put(lower[i], 0, i + 1);
    }
    return dense.position(0);
  }

  private static void copyOut(DoublePointer dense, double[][] lower) {
    long n = lower.length;
    for (int i = 0; i < n; i++) {
      dense.position(i * n).get(lower[i], 0, i + 1);
    }
  }
}
