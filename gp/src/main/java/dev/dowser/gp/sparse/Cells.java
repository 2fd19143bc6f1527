package dev.dowser.gp.sparse;

import dev.dowser.core.numerics.Points;
import dev.dowser.core.numerics.Workers;
import dev.dowser.core.simd.Vectors;
import dev.dowser.gp.kernel.Covariance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A partition of space by a covariance's own distances, so that few cuts cross short scales. */
final class Cells {
  /** Work on the points of one cell. */
  interface Visitor {
    /** {@code indices} says where these points stand among all. */
    void visit(int cell, Points points, int[] indices);
  }

  private final Covariance covariance;
  private final Partition partition;

  Cells(Covariance covariance, Points points, int most) {
    this.covariance = covariance;
    double[][] columns = covariance.scaled(points);
    double[] units = new double[columns.length];
    Arrays.fill(units, 1);
    for (int axis = 0; axis < points.dimension(); axis++) {
      int categories = covariance.categories(axis);
      if (categories > 0) {
        // Gives evenly used categories the mean squared distance that the kernel sees.
        units[axis] = covariance.factor(axis) * Math.sqrt(6.0 / categories / (categories + 1));
      }
    }
    partition = new Partition(columns, units, most);
  }

  /** The indices of the points that each cell was made for. */
  List<int[]> members() {
    return partition.cells();
  }

  int of(double[] x) {
    return ofScaled(covariance.scaled(x));
  }

  int ofScaled(double[] scaled) {
    return partition.cellOf(axis -> scaled[axis]);
  }

  /** The indices of the points that lie in each cell. */
  int[][] group(Points points) {
    int[] cells = new int[points.size()];
    int[] counts = new int[members().size()];
    for (int from = 0; from < cells.length; from += Vectors.BLOCK) {
      int to = Math.min(cells.length, from + Vectors.BLOCK);
      double[][] columns = covariance.scaled(points.slice(from, to));
      for (int i = from; i < to; i++) {
        int place = i - from;
        cells[i] = partition.cellOf(axis -> columns[axis][place]);
        counts[cells[i]]++;
      }
    }
    int[][] groups = new int[counts.length][];
    Arrays.setAll(groups, cell -> new int[counts[cell]]);
    for (int i = cells.length - 1; i >= 0; i--) {
      groups[cells[i]][--counts[cells[i]]] = i;
    }
    return groups;
  }

  /** Visits all the points, at most so many of one cell at a time. */
  void visit(Points points, int most, Workers workers, Visitor visitor) {
    int[][] groups = group(points);
    List<Runnable> pieces = new ArrayList<>();
    for (int cell = 0; cell < groups.length; cell++) {
      int own = cell;
      for (int from = 0; from < groups[cell].length; from += most) {
        int[] some =
            Arrays.copyOfRange(groups[cell], from, Math.min(groups[cell].length, from + most));
        pieces.add(() -> visitor.visit(own, points.select(some), some));
      }
    }
    workers.forEach(pieces.size(), piece -> pieces.get(piece).run());
  }

  /** Writes each of {@code values} to its index in {@code all}. */
  static void scatter(double[] all, int[] indices, double[] values) {
    for (int i = 0; i < indices.length; i++) {
      all[indices[i]] = values[i];
    }
  }
}
