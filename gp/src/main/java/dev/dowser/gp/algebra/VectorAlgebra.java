package dev.dowser.gp.algebra;

import dev.dowser.core.simd.Vectors;
import dev.dowser.gp.LinearAlgebra;

/**
 * The factor and the inverse as sums of whole rows, which the JIT vectorises. EJML's are made of
 * dot products, which it does not, and they take several times as long.
 */
public final class VectorAlgebra implements LinearAlgebra {
  @Override
  public String name() {
    return "vector";
  }

  @Override
  public String summary() {
    return "Pure Java, in loops that vectorise";
  }

  @Override
  public int crossover() {
    return 32;
  }

  // Columns are kept from the bottom up, so that the part still in use is a prefix of each.
  @Override
  public boolean factor(double[][] matrix) {
    int n = matrix.length;
    double[][] columns = new double[n][];
    for (int j = 0; j < n; j++) {
      int height = n - j;
      double[] column = new double[height];
      for (int i = j; i < n; i++) {
        column[n - 1 - i] = -matrix[i][j];
      }
      Vectors.addCombination(column, matrix[j], columns, 0, j, height);
      double pivot = Math.sqrt(-column[height - 1]);
      if (!(pivot > 0 && Double.isFinite(pivot))) {
        return false;
      }
      Vectors.scale(column, -1 / pivot, height);
      for (int i = j; i < n; i++) {
        matrix[i][j] = column[n - 1 - i];
      }
      columns[j] = column;
    }
    return true;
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
