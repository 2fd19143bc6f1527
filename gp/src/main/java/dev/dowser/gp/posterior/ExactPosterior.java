package dev.dowser.gp.posterior;

import dev.dowser.core.collection.Lazy;
import dev.dowser.core.model.Moments;
import dev.dowser.core.model.Observations;
import dev.dowser.core.model.Predictions;
import dev.dowser.core.model.VarianceIntegrals;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.numerics.Workers;
import dev.dowser.core.simd.Vectors;
import dev.dowser.core.task.Memory;
import dev.dowser.gp.LinearAlgebra;
import dev.dowser.gp.algebra.Cholesky;
import dev.dowser.gp.algebra.ColumnSolver;
import dev.dowser.gp.integral.RbfIntegrals;
import dev.dowser.gp.kernel.Centres;
import dev.dowser.gp.kernel.KernelExpansion;
import dev.dowser.gp.kernel.KernelSum;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The exact posterior of a Gaussian process (Rasmussen and Williams, 2006, chapter 2): the mean is
 * m(x) + k(x, X) K⁻¹ (y - m(X)), and the variance k(x, x) - k(x, X) K⁻¹ k(X, x).
 */
public final class ExactPosterior implements ProcessPosterior {

  // Up to so many points, after at least so many results, are solved for by columns, a few to a
  // thread. Loops over so few points would be too short to vectorise well.
  private static final int MOST_BY_COLUMNS = 128;
  private static final int FEWEST_RESULTS_BY_COLUMNS = 320;

  // Each piece reads the whole factor, and larger ones leave the first-level cache. Threes suit
  // MatrixProduct.
  private static final int POINTS_PER_PIECE = 33;

  // The longest aligned rows within a block. The solve is a third faster on those.
  private static final int POINTS_PER_BLOCK = Vectors.alignedLength(Vectors.BLOCK - 8);

  private final ProcessPrior prior;
  private final Observations observations;
  private final double[] noise;
  private final Cholesky factor;
  private final Memory memory;
  private final Workers workers;
  private final Centres centres;
  private final double[] weights;
  private final KernelSum explained;
  private final Lazy<ColumnSolver> columns;

  private ExactPosterior(
      ProcessPrior prior,
      Observations observations,
      double[] noise,
      Cholesky factor,
      Memory memory,
      Workers workers) {
    this.prior = prior;
    this.observations = observations;
    this.noise = noise;
    this.factor = factor;
    this.memory = memory;
    this.workers = workers;
    centres = new Centres(prior.covariance(), observations.points());
    weights = factor.solve(prior.residuals(observations, noise));
    explained = new KernelSum(centres, weights);
    columns = new Lazy<>(factor::byColumns);
  }

  /** Conditions {@code prior} on the observations, with jitter if the covariances need it. */
  public static ExactPosterior of(
      ProcessPrior prior, Observations observations, LinearAlgebra algebra, Workers workers) {
    double[] noise = prior.noiseAt(observations.points());
    Cholesky factor =
        Cholesky.withJitter(prior.covariance().gram(observations.points(), noise), algebra);
    return new ExactPosterior(prior, observations, noise, factor, Memory.EMPTY, workers);
  }

  @Override
  public ExactPosterior withMemory(Memory other) {
    return new ExactPosterior(prior, observations, noise, factor, other, workers);
  }

  @Override
  public ExactPosterior withMean(PriorMean mean) {

    return new ExactPosterior(prior.withMean(mean), observations, noise, factor, memory, workers);
  }

  @Override
  public ProcessPrior prior() {
    return prior;
  }

  @Override
  public double jitter() {
    return factor.jitter();
  }

  @Override
  public KernelExpansion smoothed(double[] residuals) {
    return new KernelSum(centres, factor.solve(residuals));
  }

  @Override
  public KernelExpansion explained() {
    return explained;
  }

  /** The factor of K, the covariance of the observations with their noise. */
  public Cholesky factor() {
    return factor;
  }

  @Override
  public Observations observations() {
    return observations;
  }

  @Override
  public Memory memory() {
    return memory;
  }

  @Override
  public <T> Optional<T> capability(Class<T> type) {
    return type == VarianceIntegrals.class
        ? RbfIntegrals.of(centres, observations.points(), factor).map(type::cast)
        : ProcessPosterior.super.capability(type);
  }

  @Override
  public double[] means(Points points) {
    double[] means = explained.at(points, workers);
    prior.mean().addTo(means, 1, points);
    return means;
  }

  @Override
  public Predictions predict(Points points) {
    Predictions predictions = new Predictions(new double[points.size()], new double[points.size()]);
    if (points.size() == 1) {
      predictOne(predictions, points.row(0));
    } else if (points.size() <= MOST_BY_COLUMNS && weights.length >= FEWEST_RESULTS_BY_COLUMNS) {
      workers.forEach(
          (points.size() + POINTS_PER_PIECE - 1) / POINTS_PER_PIECE,
          piece -> predictFew(predictions, points, piece * POINTS_PER_PIECE));
    } else {
      workers.forEach(
          (points.size() + POINTS_PER_BLOCK - 1) / POINTS_PER_BLOCK,
          block -> predictBlock(predictions, points, block * POINTS_PER_BLOCK));
    }
    prior.mean().addTo(predictions.means(), 1, points);
    return predictions;
  }

  @Override
  public Moments predict(double[] x, double[] meanGradient, double[] varianceGradient) {
    Centres.CrossCovariance cross = centres.crossCovariance(x);
    double[] solved = cross.covariances();
    double mean = prior.mean().at(x, meanGradient) + Vectors.dot(solved, weights, weights.length);
    cross.addGradient(meanGradient, 1, weights);
    factor.solveLower(solved);
    double variance = prior.varianceLeft(Vectors.dot(solved, solved, solved.length));
    factor.solveUpper(solved);
    Arrays.fill(varianceGradient, 0);
    cross.addGradient(varianceGradient, -2, solved);
    return new Moments(mean, variance);
  }

  @Override
  public ExactPosterior conditionedOn(double[] x, double value, double noiseVariance) {
    double[] moreNoise = Arrays.copyOf(noise, noise.length + 1);
    moreNoise[noise.length] = noiseVariance;
    double diagonal = prior.covariance().variance() + noiseVariance + factor.jitter();
    Cholesky extended = factor.extended(centres.covariances(x), diagonal);
    return new ExactPosterior(
        prior, observations.plus(x, value), moreNoise, extended, memory, workers);
  }

  @Override
  public WithNodes covarianceWith(Points nodes) {
    return new NodeCovariance(centres, factor, nodes, workers);
  }

  @Override
  public Predictions leaveOneOut() {
    double[][] inverse = factor.inverse();
    return leaveOneOut(
        IntStream.range(0, inverse.length).mapToDouble(i -> inverse[i][i]).toArray());
  }

  @Override
  public Path samplePath(long seed) {
    return new PosteriorPath(this, noise, seed, workers);
  }

  private void predictOne(Predictions predictions, double[] x) {
    double[] solved = centres.covariances(x);
    predictions.means()[0] = Vectors.dot(solved, weights, weights.length);
    factor.solveLower(solved);
    predictions.variances()[0] = prior.varianceLeft(Vectors.dot(solved, solved, solved.length));
  }

  private void predictFew(Predictions predictions, Points points, int from) {
    double[][] solved = new double[Math.min(POINTS_PER_PIECE, points.size() - from)][];
    for (int i = 0; i < solved.length; i++) {
      solved[i] = centres.covariances(points.row(from + i));
      predictions.means()[from + i] = Vectors.dot(solved[i], weights, weights.length);
    }
    columns.get().solveNegated(solved);
    for (int i = 0; i < solved.length; i++) {
      predictions.variances()[from + i] =
          prior.varianceLeft(Vectors.dot(solved[i], solved[i], weights.length));
    }
  }

  private void predictBlock(Predictions predictions, Points points, int from) {
    int count = Math.min(POINTS_PER_BLOCK, points.size() - from);
    double[][] rows = centres.covariances(points, from, count);
    double[] sums = new double[count];
    Vectors.addCombination(sums, weights, rows, 0, rows.length, count);
    System.arraycopy(sums, 0, predictions.means(), from, count);
    factor.solveLower(rows);
    Arrays.fill(sums, 0);
    for (double[] row : rows) {
      Vectors.addProducts(sums, row, row, count);
    }
    for (int i = 0; i < count; i++) {
      predictions.variances()[from + i] = prior.varianceLeft(sums[i]);
    }
  }
}
