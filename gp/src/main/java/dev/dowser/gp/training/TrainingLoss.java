package dev.dowser.gp.training;

import dev.dowser.core.model.Observations;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.simd.Vectors;
import dev.dowser.gp.LinearAlgebra;
import dev.dowser.gp.algebra.Cholesky;
import dev.dowser.gp.kernel.Covariance;
import dev.dowser.gp.posterior.PriorMean;
import dev.dowser.gp.warp.SkewWarp;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A criterion plus its priors' penalty, as a function of the hyperparameters. For one thread. */
public final class TrainingLoss implements ComparableLoss {
  private final Hyperparameters hyperparameters;
  private final Observations observations;
  private final List<double[]> noiseFeatures;
  private final Trend trend;
  private final Criterion criterion;
  private final LinearAlgebra algebra;
  private final @Nullable SkewWarp skew;
  private final double[][] gram;
  private final double[][] slopes;

  /** The loss on these observations, each of which has a row of noise features, perhaps empty. */
  public TrainingLoss(
      Hyperparameters hyperparameters,
      Observations observations,
      List<double[]> noiseFeatures,
      Trend trend,
      Criterion criterion,
      LinearAlgebra algebra) {
    this.hyperparameters = hyperparameters;
    this.observations = observations;
    this.noiseFeatures = noiseFeatures;
    // A learned mean is optimal for the marginal likelihood only, and would spoil another gradient.
    this.trend = trend.isLearned() && criterion == Criterion.LEAVE_ONE_OUT ? Trend.AVERAGE : trend;
    this.criterion = criterion;
    this.algebra = algebra;
    skew =
        hyperparameters.hyperpriors().get(hyperparameters.skewIndex()).isFixed()
            ? null
            : new SkewWarp(observations);
    gram = new double[observations.size()][];
    slopes = new double[observations.size()][];
    Arrays.setAll(gram, i -> new double[i + 1]);
    Arrays.setAll(slopes, i -> new double[i]);
  }

  public Hyperparameters hyperparameters() {
    return hyperparameters;
  }

  @Override
  public double value(double[] theta, double[] gradient) {
    SkewWarp.Values warped = warped(theta);
    double[] byValue = new double[gram.length];
    double value =
        ofValues(
            theta, warped == null ? observations.values() : warped.values(), gradient, byValue);
    if (value == Double.POSITIVE_INFINITY) {
      return value;
    }
    if (criterion.hasPriors()) {
      value += hyperparameters.penalty(theta, gradient);
    }
    return warped == null
        ? value
        : value + warped.loss(byValue, gradient, hyperparameters.skewIndex());
  }

  /** The criterion alone, for other values at the same points; overwrites its two derivatives. */
  double ofValues(double[] theta, double[] values, double[] gradient, double[] byValue) {
    Arrays.fill(gradient, 0);
    Covariance covariance = hyperparameters.covariance(theta);
    double[][] columns = covariance.scaled(observations.points());
    double[] noise = noise(theta);
    double diagonal = covariance.variance() + hyperparameters.nugget(theta);
    Optional<Cholesky> factor = factor(covariance, columns, diagonal, noise);
    if (factor.isEmpty()) {
      return Double.POSITIVE_INFINITY;
    }
    double[] residuals = values.clone();
    double[] coefficients = subtractTrend(residuals, factor.get());
    Criterion.Loss loss = criterion.of(factor.get(), residuals);
    addVarianceGradients(gradient, loss.byCovariance(), diagonal, noise);
    addLengthGradients(gradient, loss.byCovariance(), covariance, columns);
    System.arraycopy(loss.byResidual(), 0, byValue, 0, byValue.length);
    return loss.value() + trend.penalty(coefficients, criterion);
  }

  @Override
  public double occamPenalty(double[] theta) {
    SkewWarp.Values warped = warped(theta);
    return occamPenalty(theta, warped == null ? observations.values() : warped.values());
  }

  /** The same, for other values at the same points. */
  double occamPenalty(double[] theta, double[] values) {
    Covariance covariance = hyperparameters.covariance(theta);
    if (covariance.derived().count() == 0) {
      return hyperparameters.countedPenalty();
    }
    double diagonal = covariance.variance() + hyperparameters.nugget(theta);
    Optional<Cholesky> factor =
        factor(covariance, covariance.scaled(observations.points()), diagonal, noise(theta));
    if (factor.isEmpty()) {
      return Double.POSITIVE_INFINITY;
    }
    double[] residuals = values.clone();
    subtractTrend(residuals, factor.get());
    return hyperparameters.countedPenalty()
        + OccamFactor.of(
            hyperparameters, covariance, observations.points(), factor.get(), residuals, algebra);
  }

  private double[] noise(double[] theta) {
    double[] noise = new double[gram.length];
    Arrays.setAll(noise, i -> hyperparameters.noise(theta, noiseFeatures.get(i)));
    return noise;
  }

  // Fills the covariances and their slopes.
  private Optional<Cholesky> factor(
      Covariance covariance, double[][] columns, double diagonal, double[] noise) {
    Points scaled = Points.ofColumns(columns);
    for (int i = 0; i < gram.length; i++) {
      covariance.withSlopes(gram[i], scaled.row(i), columns, slopes[i], i);
      gram[i][i] = diagonal + noise[i];
    }
    return Cholesky.of(gram, algebra);
  }

  private SkewWarp.@Nullable Values warped(double[] theta) {
    return skew == null ? null : skew.values(theta[hyperparameters.skewIndex()]);
  }

  // Returns the trend's coefficients.
  private double[] subtractTrend(double[] values, Cholesky factor) {
    double[] coefficients = trend.coefficients(observations, values, factor, criterion);
    new PriorMean(coefficients).addTo(values, -1, observations.points());
    return coefficients;
  }

  private void addVarianceGradients(
      double[] gradient, double[][] weights, double diagonal, double[] noise) {
    for (int i = 0; i < gram.length; i++) {
      double half = weights[i][i] / 2;
      gradient[hyperparameters.signalIndex()] +=
          Vectors.dot(weights[i], gram[i], i) + half * diagonal;
      gradient[hyperparameters.noiseIndex()] += half * noise[i];
      double[] features = noiseFeatures.get(i);
      for (int k = 0; k < features.length; k++) {
        gradient[hyperparameters.firstNoiseCoefficient() + k] += half * noise[i] * features[k];
      }
    }
  }

  // dK/d log ℓ is -2 dK/dz times that axis's share of z. Sums go by column, which vectorises.
  private void addLengthGradients(
      double[] gradient, double[][] weights, Covariance covariance, double[][] columns) {
    int inputs = covariance.dimension();
    double[][] sums = new double[columns.length][gram.length];
    double[] weightedSlopes = new double[gram.length];
    for (int i = 1; i < gram.length; i++) {
      Arrays.fill(weightedSlopes, 0, i, 0);
      Vectors.addProducts(weightedSlopes, weights[i], slopes[i], i);
      for (int axis = 0; axis < inputs; axis++) {
        covariance.addShares(sums[axis], weightedSlopes, columns, axis, i);
      }
      for (int axis = inputs; axis < columns.length; axis++) {
        addGaps(sums[axis], weightedSlopes, columns[axis], i);
      }
    }
    for (int axis = 0; axis < inputs; axis++) {
      for (double sum : sums[axis]) {
        gradient[hyperparameters.lengthIndex(axis)] -= 2 * sum;
      }
    }
    for (int axis = inputs; axis < columns.length; axis++) {
      addWeightGradients(gradient, covariance, axis - inputs, sums[axis]);
    }
  }

  // Each pair of points adds half of the loss's derivative by either one's derived coordinate.
  private static void addGaps(double[] sums, double[] weights, double[] column, int i) {
    double own = 0;
    for (int j = 0; j < i; j++) {
      double term = weights[j] * (column[i] - column[j]);
      sums[j] -= term;
      own += term;
    }
    sums[i] += own;
  }

  private void addWeightGradients(
      double[] gradient, Covariance covariance, int k, double[] halves) {
    for (int axis = 0; axis < covariance.dimension(); axis++) {
      double[] x = observations.points().column(axis);
      double sum = 0;
      for (int i = 0; i < x.length; i++) {
        sum += halves[i] * covariance.derived().term(k, x[i]);
      }
      gradient[hyperparameters.weightIndex(k, axis)] +=
          2
              * covariance.factor(covariance.dimension() + k)
              * hyperparameters.weightUnit(k, axis)
              * sum;
    }
  }
}
