package dev.dowser.gp.kernel;

import dev.dowser.core.numerics.Points;
import dev.dowser.core.numerics.Workers;
import dev.dowser.core.simd.Vectors;
import java.util.Arrays;

/** The function Σ weights[j] k(x, centre j): the part of a posterior mean that the data explain. */
public final class KernelSum implements KernelExpansion {
  /** One thread's unit of work: larger pieces allocate less, and smaller ones balance better. */
  public static final int POINTS_PER_PIECE = 16 * Vectors.BLOCK;

  // Points in each pass. More spend less on the ends of loops, and leave the first-level cache.
  private static final int WIDTH = 2 * Vectors.BLOCK;

  private final Centres centres;
  private final double[] weights;

  public KernelSum(Centres centres, double[] weights) {
    this.centres = centres;
    this.weights = weights;
  }

  @Override
  public double[] weights() {
    return weights;
  }

  @Override
  public double[] at(Points points, Workers workers) {
    double[] sums = new double[points.size()];
    workers.forEach(
        (sums.length + POINTS_PER_PIECE - 1) / POINTS_PER_PIECE,
        piece -> {
          int from = piece * POINTS_PER_PIECE;
          fill(sums, points, from, Math.min(sums.length, from + POINTS_PER_PIECE));
        });
    return sums;
  }

  @Override
  public double at(double[] x) {
    return Vectors.dot(centres.covariances(x), weights, weights.length);
  }

  @Override
  public double at(double[] x, double[] gradient) {
    Centres.CrossCovariance cross = centres.crossCovariance(x);
    cross.addGradient(gradient, 1, weights);
    return Vectors.dot(cross.covariances(), weights, weights.length);
  }

  private void fill(double[] sums, Points points, int from, int to) {
    Covariance covariance = centres.covariance();
    int width = Math.min(WIDTH, to - from);
    int length = Vectors.alignedLength(width);
    double[][] columns = new double[covariance.scaledDimension()][length];
    double[] z = new double[length];
    double[] scratch = new double[length];
    double[] block = new double[length];
    for (int start = from; start < to; start += width) {
      int count = Math.min(width, to - start);
      covariance.scaleInto(columns, points, start, count);
      Arrays.fill(block, 0);
      for (int j = 0; j < weights.length; j++) {
        covariance.distances(z, centres.scaledRow(j), columns, count);
        covariance
            .kernel()
            .accumulate(block, covariance.variance() * weights[j], z, scratch, count);
      }
      System.arraycopy(block, 0, sums, start, count);
    }
  }
}
