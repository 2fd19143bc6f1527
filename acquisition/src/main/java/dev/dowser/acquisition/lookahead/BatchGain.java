package dev.dowser.acquisition.lookahead;

import dev.dowser.core.model.JointCovariance;
import dev.dowser.core.model.NoModelException;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.simd.Vectors;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * The Monte Carlo estimate of how far one batch is expected to lower a {@link BatchUtility}, and
 * the gradient of that, by drawing the results as m + L Z (Wang, Clark, Liu and Frazier 2020; Wu
 * and Frazier 2016).
 *
 * <p>The gradient at a point is pathwise in the other points' results, while its own is integrated
 * out exactly. That keeps it unbiased, and gives a direction even to a point that is lowest in no
 * draw, as most of a large batch do.
 *
 * <p>Neighbours fail together, so each draw has one threshold for all points: those whose chance is
 * above it are feasible. Independent draws would reward trying one point of uncertain feasibility
 * many times.
 */
final class BatchGain {
  private final BatchUtility utility;
  private final Points batch;
  private final int size;
  private final int discretized;
  // The nodes are the discretisation, followed by the batch.
  private final JointCovariance.WithNodes nodes;
  private final double[] means;
  private final double[][] covariances;
  private final double[] chances;
  private final double[][] whitener;

  BatchGain(BatchUtility utility, Points batch) {
    this.utility = utility;
    this.batch = batch;
    size = batch.size();
    discretized = utility.discretization().size();
    Points all = utility.discretization().plus(batch);
    nodes = utility.joint().covarianceWith(all);
    means = utility.model().means(all);
    covariances = nodes.at(batch);
    chances = Arrays.stream(utility.feasibility().logProbabilities(batch)).map(Math::exp).toArray();
    whitener = inverseOfLower(factor());
  }

  /** The gain, from this many pairs of opposite draws. */
  double value(int pairs, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double before = utility.baseline();
    for (int a = 0; a < discretized; a++) {
      before = Math.min(before, means[a]);
    }
    double sum = 0;
    for (int pair = 0; pair < pairs; pair++) {
      Draw draw = new Draw(random);
      double after = utility.baseline();
      double opposite = utility.baseline();
      for (int a = 0; a < means.length; a++) {
        if (a < discretized || draw.threshold < chances[a - discretized]) {
          after = Math.min(after, draw.after[a]);
          opposite = Math.min(opposite, 2 * means[a] - draw.after[a]);
        }
      }
      sum += (before - after) + (before - opposite);
    }
    return sum / (2 * pairs);
  }

  /** An estimate of the gain's gradient at each point of the batch from {@code first} on. */
  double[][] gradients(int first, int samples, SplittableRandom random) {
    Draw[] draws = new Draw[size == 1 ? 1 : samples];
    Arrays.setAll(draws, s -> new Draw(random));
    double[][] precision = new double[size][size];
    double[][] gains = new double[size][means.length];
    Points transposed = Points.ofColumns(whitener);
    for (int i = 0; i < size; i++) {
      Vectors.addCombination(precision[i], transposed.row(i), whitener, i, size, size);
      Vectors.addCombination(gains[i], precision[i], covariances, 0, size, means.length);
    }
    double[][] gradients = new double[size - first][];
    Arrays.setAll(gradients, i -> gradient(first + i, draws, precision[first + i], gains));
    return gradients;
  }

  /** One outcome of the whole batch. */
  private final class Draw {
    // K⁻¹ (y - m), where K is the covariance of the results y.
    final double[] weights = new double[size];
    // The mean at each node afterwards.
    final double[] after = means.clone();
    final double threshold;

    Draw(SplittableRandom random) {
      double[] normals = new double[size];
      Arrays.setAll(normals, i -> random.nextGaussian());
      Vectors.addCombination(weights, normals, whitener, 0, size, size);
      Vectors.addCombination(after, weights, covariances, 0, size, means.length);
      threshold = random.nextDouble();
    }
  }

  // Given the other results, result i has the variance 1 / K⁻¹[i][i]. gains[j][a] is how the mean
  // at node a moves with result j. Everything below is a sum of covariances with point i, so it is
  // gathered into one weight for each node.
  private double[] gradient(int i, Draw[] draws, double[] precision, double[][] gains) {
    int own = discretized + i;
    int count = means.length;
    double spread = 1 / Math.sqrt(precision[i]);
    LowerEnvelope envelope = new LowerEnvelope(count + 2);
    Vectors.addScaled(envelope.slopes, spread, gains[i], count);
    envelope.intercepts[count] = utility.baseline();
    envelope.slopes[count + 1] = envelope.slopes[own];
    double gainAtEdge = 0;
    double byMean = 0;
    double[] bySlope = new double[count + 2];
    double[] byResult = new double[size];
    for (Draw draw : draws) {
      if (!utility.feasibility().isCertain()) {
        gainAtEdge += gain(envelope, i, draw, spread, chances[i]);
      }
      gain(envelope, i, draw, spread, chances[i] * draw.threshold);
      byMean += envelope.byOwnIntercept;
      Vectors.addScaled(bySlope, 1, envelope.bySlope, count + 2);
      Vectors.addScaled(byResult, envelope.byOwnIntercept, draw.weights, size);
    }

    double[] weights = new double[count];
    Vectors.addScaled(weights, 1 / spread, bySlope, count);
    weights[own] =
        (2 * bySlope[count + 1] - Vectors.dot(bySlope, envelope.slopes, count + 2) / spread)
            / spread;
    for (int j = 0; j < size; j++) {
      byResult[j] -= Vectors.dot(gains[j], weights, count);
    }
    // Takes result i itself out of what is conditioned on.
    Vectors.addScaled(byResult, -byResult[i] / precision[i], precision, size);
    for (int j = 0; j < size; j++) {
      weights[discretized + j] += byResult[j];
    }

    double[] x = batch.row(i);
    double[] gradient = nodes.gradient(x, weights);
    double[] part = new double[x.length];
    utility.slopes().mean(x, part);
    Vectors.addScaled(gradient, byMean, part, x.length);
    utility.feasibility().logProbability(x, part);
    Vectors.addScaled(gradient, gainAtEdge, part, x.length);
    Vectors.scale(gradient, chances[i] / draws.length, x.length);
    return gradient;
  }

  // What point i adds to the others that are feasible at this threshold.
  private double gain(LowerEnvelope envelope, int i, Draw draw, double spread, double threshold) {
    int count = means.length;
    System.arraycopy(draw.after, 0, envelope.intercepts, 0, count);
    envelope.intercepts[count + 1] = draw.after[discretized + i];
    for (int j = 0; j < size; j++) {
      if (j == i || threshold >= chances[j]) {
        envelope.intercepts[discretized + j] = Double.POSITIVE_INFINITY;
      }
    }
    Vectors.addScaled(envelope.intercepts, -draw.weights[i] * spread, envelope.slopes, count + 2);
    return envelope.gain();
  }

  private double[][] factor() {
    RealMatrix matrix = MatrixUtils.createRealMatrix(size, size);
    double jitter = 0;
    while (jitter < 1) {
      for (int i = 0; i < size; i++) {
        for (int j = 0; j < i; j++) {
          matrix.setEntry(i, j, covariances[i][discretized + j]);
          matrix.setEntry(j, i, covariances[i][discretized + j]);
        }
        double variance = covariances[i][discretized + i];
        matrix.setEntry(i, i, variance + utility.noise(batch.row(i), variance) + jitter);
      }
      try {
        return new CholeskyDecomposition(matrix, 1, 0).getL().getData();
      } catch (NonPositiveDefiniteMatrixException rounding) {
        jitter = Math.max(1e-12, 100 * jitter);
      }
    }
    throw new NoModelException("the covariance of a batch is not positive definite");
  }

  private static double[][] inverseOfLower(double[][] lower) {
    double[][] inverse = new double[lower.length][lower.length];
    for (int i = 0; i < lower.length; i++) {
      Vectors.addCombination(inverse[i], lower[i], inverse, 0, i, i);
      inverse[i][i] = -1;
      Vectors.scale(inverse[i], -1 / lower[i][i], i + 1);
    }
    return inverse;
  }
}
