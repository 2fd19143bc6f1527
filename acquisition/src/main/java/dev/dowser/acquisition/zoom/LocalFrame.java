package dev.dowser.acquisition.zoom;

import dev.dowser.core.numerics.Points;
import dev.dowser.core.simd.Vectors;
import dev.dowser.core.task.Domain;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;

/**
 * Principal-component coordinates in which a cloud of points fills the unit cube, around a centre
 * that lies in its middle. A narrow valley then runs along one axis. Categorical axes stay as they
 * are.
 */
final class LocalFrame {
  // Limits the stretch of an axis along which the cloud is flat, where it would magnify rounding.
  private static final double LEAST_EXTENT = 1e-9;

  private final double[] centre;
  private final double[] image;
  private final double[][] rows;

  /** The frame of {@code cloud}, whose points come best first and count less and less. */
  LocalFrame(Domain domain, double[] centre, Points cloud) {
    this.centre = centre;
    int dimension = centre.length;
    int[] ordered = IntStream.range(0, dimension).filter(a -> !domain.isCategorical(a)).toArray();
    image = centre.clone();
    rows = MatrixUtils.createRealIdentityMatrix(dimension).getData();
    double[][] axes = principalAxes(cloud, ordered);
    for (int k = 0; k < ordered.length; k++) {
      double[] row = rows[ordered[k]];
      for (int j = 0; j < ordered.length; j++) {
        row[ordered[j]] = axes[k][j];
      }
      double extent = LEAST_EXTENT;
      for (double[] x : cloud.rows()) {
        extent = Math.max(extent, Math.abs(Vectors.dot(row, offset(x), dimension)));
      }
      Vectors.scale(row, 0.5 / extent, dimension);
      image[ordered[k]] = 0.5;
    }
  }

  double[] into(double[] x) {
    double[] offset = offset(x);
    double[] inside = new double[x.length];
    Arrays.setAll(inside, axis -> image[axis] + Vectors.dot(rows[axis], offset, x.length));
    return inside;
  }

  Points into(Points points) {
    return Points.of(points.dimension(), points.rows().stream().map(this::into).toList());
  }

  /** Overwrites {@code gradient} with the one on the unit cube that equals {@code inside}. */
  void pullBack(double[] inside, double[] gradient) {
    Arrays.fill(gradient, 0);
    Vectors.addCombination(gradient, inside, rows, 0, rows.length, gradient.length);
  }

  private double[] offset(double[] x) {
    double[] offset = x.clone();
    Vectors.addScaled(offset, -1, centre, x.length);
    return offset;
  }

  private double[][] principalAxes(Points cloud, int[] ordered) {
    if (ordered.length == 0) {
      return new double[0][];
    }
    double[][] scatter = new double[ordered.length][ordered.length];
    double trace = Double.MIN_NORMAL;
    for (int rank = 0; rank < cloud.size(); rank++) {
      double[] offset = offset(cloud.row(rank));
      double weight = Math.pow(Math.log((cloud.size() + 1.0) / (rank + 1)), 4);
      for (int i = 0; i < ordered.length; i++) {
        for (int j = 0; j < ordered.length; j++) {
          scatter[i][j] += weight * (offset[ordered[i]] * offset[ordered[j]]);
        }
        trace += weight * offset[ordered[i]] * offset[ordered[i]];
      }
    }
    return new EigenDecomposition(MatrixUtils.createRealMatrix(scatter).scalarMultiply(1 / trace))
        .getVT()
        .getData();
  }
}
