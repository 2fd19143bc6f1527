package dev.dowser.gp.algebra;

import static dev.dowser.core.simd.MatrixProduct.PANEL;

import dev.dowser.core.simd.MatrixProduct;
import dev.dowser.core.simd.Vectors;

/**
 * Forward substitution for a few vectors at once. Its loops run down the columns of L, and so are
 * long however few the vectors are; each column is read from memory once for all of them.
 */
public final class ColumnSolver {
  // Rows that are solved together. More make longer loops, whose sums leave the first-level cache.
  private static final int STRIP = 126;

  private final double[][] rows;

  // The columns of each strip, from the bottom up, so that the part still in use is a prefix.
  private final double[][][] strips;

  ColumnSolver(double[][] rows) {
    this.rows = rows;
    strips = new double[(rows.length + STRIP - 1) / STRIP][][];
    for (int strip = 0; strip < strips.length; strip++) {
      int top = strip * STRIP;
      int end = Math.min(rows.length, top + STRIP);
      strips[strip] = new double[end][Vectors.alignedLength(end - top)];
      for (int i = top; i < end; i++) {
        scatter(rows[i], i + 1, strips[strip], end - 1 - i);
      }
    }
  }

  /** Overwrites each vector b by -L⁻¹ b. */
  public void solveNegated(double[][] vectors) {
    int count = vectors.length;
    double[][] rests = new double[count][Vectors.alignedLength(STRIP)];
    for (int strip = 0; strip < strips.length; strip++) {
      double[][] columns = strips[strip];
      int top = strip * STRIP;
      int end = columns.length;
      for (int p = 0; p < count; p++) {
        reverse(vectors[p], top, end, rests[p]);
      }
      MatrixProduct.add(rests, vectors, 0, count, columns, 0, top, end - top);
      for (int from = top; from < end; from += PANEL) {
        int to = Math.min(end, from + PANEL);
        for (int i = from; i < to; i++) {
          solveRow(vectors, rests, from, i, end - 1 - i);
        }
        MatrixProduct.add(rests, vectors, 0, count, columns, from, to, end - to);
      }
    }
  }

  // Only the terms from the panel's own start on are still missing from the rests.
  private void solveRow(double[][] vectors, double[][] rests, int from, int i, int place) {
    double[] row = rows[i];
    for (int p = 0; p < vectors.length; p++) {
      double[] solved = vectors[p];
      double rest = rests[p][place];
      for (int j = from; j < i; j++) {
        rest += row[j] * solved[j];
      }
      solved[i] = -rest / row[i];
    }
  }

  private static void scatter(double[] row, int length, double[][] columns, int place) {
    for (int j = 0; j < length; j++) {
      columns[j][place] = row[j];
    }
  }

  private static void reverse(double[] vector, int from, int to, double[] reversed) {
    for (int i = from; i < to; i++) {
      reversed[to - 1 - i] = vector[i];
    }
  }
}
