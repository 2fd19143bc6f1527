package dev.dowser.gp.algebra;

import static dev.dowser.core.simd.MatrixProduct.PANEL;

import dev.dowser.core.simd.MatrixProduct;
import dev.dowser.core.simd.Vectors;
import dev.dowser.gp.LinearAlgebra;
import java.util.Arrays;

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
    for (int first = 0; first < n; first += PANEL) {
      int last = Math.min(n, first + PANEL);
      for (int j = first; j < last; j++) {
        columns[j] = negatedColumn(matrix, j, n - first);
      }
      MatrixProduct.add(columns, matrix, first, last, columns, 0, first, n - first);
      for (int j = first; j < last; j++) {
        int height = n - j;
        Vectors.addCombination(columns[j], matrix[j], columns, first, j, height);
        double pivot = Math.sqrt(-columns[j][height - 1]);
        if (!(pivot > 0 && Double.isFinite(pivot))) {
          return false;
        }
        Vectors.scale(columns[j], -1 / pivot, height);
        setColumn(matrix, j, columns[j]);
      }
    }
    return true;
  }

  // Each row of the result overwrites a row of the triangle that no later one needs.
  @Override
  public double[][] invert(double[][] factor) {
    int n = factor.length;
    double[][] rows = invertTriangle(factor);
    double[][] weights = new double[PANEL][n];
    double[][] sums = new double[PANEL][Vectors.alignedLength(n)];
    for (int first = 0; first < n; first += PANEL) {
      int last = Math.min(n, first + PANEL);
      for (int i = first; i < last; i++) {
        copyColumn(rows, i, first, weights[i - first]);
        Arrays.fill(sums[i - first], 0, last, 0);
      }
      MatrixProduct.add(sums, weights, 0, last - first, rows, first, n, last);
      for (int i = first; i < last; i++) {
        System.arraycopy(sums[i - first], 0, rows[i], 0, i + 1);
      }
    }
    return rows;
  }

  // Rows are padded with zeros to the end of their panel, so that it can be added as a whole.
  private static double[][] invertTriangle(double[][] factor) {
    int n = factor.length;
    double[][] rows = new double[n][];
    for (int first = 0; first < n; first += PANEL) {
      int last = Math.min(n, first + PANEL);
      for (int i = first; i < last; i++) {
        rows[i] = new double[Vectors.alignedLength(last)];
      }
      for (int k = 0; k < first; k += PANEL) {
        MatrixProduct.add(rows, factor, first, last, rows, k, k + PANEL, k + PANEL);
      }
      for (int i = first; i < last; i++) {
        Vectors.addCombination(rows[i], factor[i], rows, first, i, i);
        Vectors.scale(rows[i], -1 / factor[i][i], i);
        rows[i][i] = 1 / factor[i][i];
      }
    }
    return rows;
  }

  private static double[] negatedColumn(double[][] matrix, int j, int height) {
    int n = matrix.length;
    double[] column = new double[Vectors.alignedLength(height)];
    for (int i = j; i < n; i++) {
      column[n - 1 - i] = -matrix[i][j];
    }
    return column;
  }

  private static void setColumn(double[][] matrix, int j, double[] column) {
    int n = matrix.length;
    for (int i = j; i < n; i++) {
      matrix[i][j] = column[n - 1 - i];
    }
  }

  private static void copyColumn(double[][] rows, int j, int from, double[] column) {
    for (int i = from; i < rows.length; i++) {
      column[i] = rows[i][j];
    }
  }
}
