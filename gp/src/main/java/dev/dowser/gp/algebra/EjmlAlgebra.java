package dev.dowser.gp.algebra;

import dev.dowser.gp.LinearAlgebra;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;

/** The factor and the inverse by EJML. */
public final class EjmlAlgebra implements LinearAlgebra {
  @Override
  public String name() {
    return "ejml";
  }

  @Override
  public String summary() {
    return "Pure Java, on EJML";
  }

  @Override
  public int crossover() {
    return 0;
  }

  @Override
  public boolean factor(double[][] matrix) {
    int n = matrix.length;
    // The decomposition reads the upper triangle.
    DMatrixRMaj dense = dense(matrix);
    CommonOps_DDRM.transpose(dense);
    if (!new CholeskyDecompositionInner_DDRM(true).decompose(dense)) {
      return false;
    }
    for (int i = 0; i < n; i++) {
      System.arraycopy(dense.data, i * n, matrix[i], 0, i + 1);
    }
    return n == 0 || Double.isFinite(matrix[n - 1][n - 1]);
  }

  @Override
  public double[][] invert(double[][] factor) {
    int n = factor.length;
    DMatrixRMaj triangle = dense(factor);
    TriangularSolver_DDRM.invertLower(triangle.data, n);
    DMatrixRMaj product = CommonOps_DDRM.multInner(triangle, null);
    double[][] inverse = new double[n][];
    Arrays.setAll(inverse, i -> Arrays.copyOfRange(product.data, i * n, i * n + i + 1));
    return inverse;
  }

  private static DMatrixRMaj dense(double[][] lower) {
    int n = lower.length;
    DMatrixRMaj dense = new DMatrixRMaj(n, n);
    for (int i = 0; i < n; i++) {
      System.arraycopy(lower[i], 0, dense.data, i * n, i + 1);
    }
    return dense;
  }
}
