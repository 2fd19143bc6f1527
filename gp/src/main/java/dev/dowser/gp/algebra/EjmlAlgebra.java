package dev.dowser.gp.algebra;

import dev.dowser.core.numerics.Vectors;
import dev.dowser.gp.LinearAlgebra;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;

/**
 * EJML's Cholesky factorisation. The inverse is built from whole rows of that factor, which
 * vectorises, where EJML's own would factorise again and run several times slower.
 */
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
    DMatrixRMaj dense = new DMatrixRMaj(n, n);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j <= i; j++) {
        dense.data[j * n + i] = matrix[i][j];
      }
    }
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
    double[][] rows = invertTriangle(factor);
    double[] weights = new double[n];
    double[][] inverse = new double[n][];
    for (int i = 0; i < n; i++) {
      for (int k = i; k < n; k++) {
        weights[k] = rows[k][i];
      }
      inverse[i] = new double[i + 1];
      Vectors.addCombination(inverse[i], weights, rows, i, n, i + 1);
    }
    return inverse;
  }

  // Rows are padded with zeros, so that four of different lengths can be added in one pass.
  private static double[][] invertTriangle(double[][] factor) {
    double[][] rows = new double[factor.length][];
    for (int i = 0; i < rows.length; i++) {
      rows[i] = new double[i + 4];
      for (int k = 0; k < i; k += 4) {
        int end = Math.min(i, k + 4);
        Vectors.addCombination(rows[i], factor[i], rows, k, end, end);
      }
      Vectors.scale(rows[i], -1 / factor[i][i], i);
      rows[i][i] = 1 / factor[i][i];
    }
    return rows;
  }
}
