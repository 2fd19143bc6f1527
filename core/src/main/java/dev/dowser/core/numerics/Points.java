package dev.dowser.core.numerics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Many points of one dimension, stored as one array per coordinate so that loops over them
 * vectorise. The columns are shared, not copied: nobody may write to them.
 */
public final class Points {
  private final double[][] columns;
  private final int size;

  private Points(double[][] columns, int size) {
    this.columns = columns;
    this.size = size;
  }

  /** Wraps {@code columns[axis][point]}, of which there is at least one. */
  public static Points ofColumns(double[]... columns) {
    for (double[] column : columns) {
      if (column.length != columns[0].length) {
        throw new IllegalArgumentException("columns differ in length");
      }
    }
    return new Points(columns, columns[0].length);
  }

  /** Copies {@code rows[point][axis]}, of which there is at least one. */
  public static Points of(double[]... rows) {
    return of(rows[0].length, Arrays.asList(rows));
  }

  /** Copies rows of the given dimension, of which there may be none. */
  public static Points of(int dimension, List<double[]> rows) {
    double[][] columns = new double[dimension][rows.size()];
    for (int i = 0; i < rows.size(); i++) {
      double[] row = rows.get(i);
      if (row.length != dimension) {
        throw new IllegalArgumentException(
            "point " + i + " has " + row.length + " coordinates, not " + dimension);
      }
      for (int axis = 0; axis < dimension; axis++) {
        columns[axis][i] = row[axis];
      }
    }
    return new Points(columns, rows.size());
  }

  /** The number of points. */
  public int size() {
    return size;
  }

  /** The number of coordinates of each point. */
  public int dimension() {
    return columns.length;
  }

  /** One coordinate of every point; not a copy. */
  public double[] column(int axis) {
    return columns[axis];
  }

  /** A copy of one point. */
  public double[] row(int index) {
    double[] row = new double[columns.length];
    for (int axis = 0; axis < row.length; axis++) {
      row[axis] = columns[axis][index];
    }
    return row;
  }

  /** A copy of every point. */
  public List<double[]> rows() {
    List<double[]> rows = new ArrayList<>(size);
    for (int i = 0; i < size; i++) {
      rows.add(row(i));
    }
    return rows;
  }

  /** The points from {@code from}, inclusive, to {@code to}, exclusive. */
  public Points slice(int from, int to) {
    double[][] sliced = new double[columns.length][];
    Arrays.setAll(sliced, axis -> Arrays.copyOfRange(columns[axis], from, to));
    return new Points(sliced, to - from);
  }

  /** The points at these indices, in their order. */
  public Points select(int... indices) {
    double[][] selected = new double[columns.length][indices.length];
    for (int axis = 0; axis < columns.length; axis++) {
      for (int i = 0; i < indices.length; i++) {
        selected[axis][i] = columns[axis][indices[i]];
      }
    }
    return new Points(selected, indices.length);
  }

  /** These points, followed by {@code more}. */
  public Points plus(Points more) {
    double[][] joined = new double[columns.length][];
    for (int axis = 0; axis < columns.length; axis++) {
      joined[axis] = Arrays.copyOf(columns[axis], size + more.size);
      System.arraycopy(more.columns[axis], 0, joined[axis], size, more.size);
    }
    return new Points(joined, size + more.size);
  }
}
