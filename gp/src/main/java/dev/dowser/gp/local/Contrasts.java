package dev.dowser.gp.local;

import dev.dowser.core.simd.Vectors;
import dev.dowser.gp.algebra.Products;
import java.util.Arrays;

/**
 * The covariances of the differences between each result and the centre's, which is the first.
 * These do not depend on a constant mean, so none is estimated.
 */
final class Contrasts {
  final LocalKernel kernel;

  /** The features' weights, scaled so that |u|² has a mean of 1. */
  final double[] weights;

  /** The weighted features, by column, and each point's |u|². */
  final double[][] columns;

  final double[] squares;

  /** Each point's covariances with those before it. */
  final LocalKernel.Row[] rows;

  /** The contrasts of points with these features, by column. */
  Contrasts(LocalKernel kernel, double[] relativeWeights, double[][] features) {
    this.kernel = kernel;
    int size = features[0].length;
    double meanSquare = 0;
    for (int k = 0; k < features.length; k++) {
      meanSquare +=
          relativeWeights[k]
              * relativeWeights[k]
              * Vectors.dot(features[k], features[k], size)
              / size;
    }
    weights = relativeWeights.clone();
    Vectors.scale(weights, 1 / Math.sqrt(meanSquare), weights.length);
    columns = new double[features.length][size];
    for (int k = 0; k < features.length; k++) {
      Vectors.addScaled(columns[k], weights[k], features[k], size);
    }
    squares = Products.columnSquares(columns);
    double[][] points = Products.transposed(columns);
    rows = new LocalKernel.Row[size];
    Arrays.setAll(rows, i -> kernel.row(points[i], columns, squares, i));
  }

  /** The lower triangle of their covariance matrix, which has no row for the centre. */
  double[][] matrix() {
    double[] withCentre = withCentre();
    double[][] matrix = new double[rows.length - 1][];
    for (int i = 1; i < rows.length; i++) {
      matrix[i - 1] = Arrays.copyOf(covariances(rows[i], withCentre), i);
      matrix[i - 1][i - 1] = kernel.resultVariance(squares[i]) - 2 * withCentre[i] + withCentre[0];
    }
    return matrix;
  }

  /** Each result's covariance with the centre's. */
  double[] withCentre() {
    double[] covariances = new double[rows.length];
    Arrays.setAll(covariances, i -> i == 0 ? kernel.resultVariance(0) : rows[i].covariances[0]);
    return covariances;
  }

  /** The covariances of one point's contrast with those of the row's points after the centre. */
  static double[] covariances(LocalKernel.Row row, double[] withCentre) {
    double[] plain = row.covariances;
    double[] contrasts = new double[plain.length - 1];
    double own = withCentre[0] - plain[0];
    for (int j = 1; j < plain.length; j++) {
      contrasts[j - 1] = plain[j] - withCentre[j] + own;
    }
    return contrasts;
  }

  /** Each value after the first, less the first. */
  static double[] of(double[] values) {
    double[] contrasts = new double[values.length - 1];
    Arrays.setAll(contrasts, i -> values[i + 1] - values[0]);
    return contrasts;
  }
}
