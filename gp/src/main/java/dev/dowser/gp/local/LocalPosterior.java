package dev.dowser.gp.local;

import dev.dowser.core.model.Conditioning;
import dev.dowser.core.model.Gradients;
import dev.dowser.core.model.Model;
import dev.dowser.core.model.Moments;
import dev.dowser.core.model.Observations;
import dev.dowser.core.model.Predictions;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.simd.Vectors;
import dev.dowser.core.task.Memory;
import dev.dowser.gp.LinearAlgebra;
import dev.dowser.gp.algebra.Cholesky;
import java.util.Arrays;

/** The posterior of the local process, as the centre's result plus a contrast. */
final class LocalPosterior implements Model, Gradients, Conditioning {
  private final LocalFeatures features;
  private final LocalKernel kernel;
  private final double[] weights;
  private final double scale;
  private final Memory memory;
  private final Observations observations;
  private final double[][] columns;
  private final double[] squares;
  private final double[] withCentre;
  private final Cholesky factor;
  private final double[] coefficients;

  /**
   * Conditions on the observations whose contrasts have these covariances, up to their best scale.
   */
  LocalPosterior(
      LocalFeatures features,
      Contrasts contrasts,
      Observations observations,
      Memory memory,
      LinearAlgebra algebra) {
    this.features = features;
    this.observations = observations;
    this.memory = memory;
    kernel = contrasts.kernel;
    weights = contrasts.weights;
    columns = contrasts.columns;
    squares = contrasts.squares;
    withCentre = contrasts.withCentre();
    factor = Cholesky.withJitter(contrasts.matrix(), algebra);
    double[] differences = Contrasts.of(observations.values());
    coefficients = factor.solve(differences);
    scale = Vectors.dot(differences, coefficients, differences.length) / differences.length;
  }

  private LocalPosterior(LocalPosterior other, double[] x, double value, double noiseVariance) {
    features = other.features;
    kernel = other.kernel;
    weights = other.weights;
    scale = other.scale;
    memory = other.memory;
    observations = other.observations.plus(x, value);
    double[] u = other.weighted(x);
    LocalKernel.Row row = other.row(u);
    columns = new double[u.length][];
    Arrays.setAll(columns, k -> appended(other.columns[k], u[k]));
    squares = appended(other.squares, row.square);
    withCentre = appended(other.withCentre, row.covariances[0]);
    factor =
        other.factor.extended(
            Contrasts.covariances(row, withCentre),
            other.priorVariance(row) + noiseVariance / scale);
    coefficients = factor.solve(Contrasts.of(observations.values()));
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
  public double noiseVariance(double[] x) {
    return scale * kernel.noise();
  }

  @Override
  public Predictions predict(Points points) {
    Predictions predictions = new Predictions(new double[points.size()], new double[points.size()]);
    for (int i = 0; i < points.size(); i++) {
      LocalKernel.Row row = row(weighted(points.row(i)));
      double[] covariances = Contrasts.covariances(row, withCentre);
      predictions.means()[i] = mean(covariances);
      factor.solveLower(covariances);
      predictions.variances()[i] = variance(row, covariances);
    }
    return predictions;
  }

  @Override
  public double mean(double[] x, double[] gradient) {
    double[] u = weighted(x);
    LocalKernel.Row row = row(u);
    differentiate(gradient, u, row, coefficients, 0);
    return mean(Contrasts.covariances(row, withCentre));
  }

  @Override
  public Moments predict(double[] x, double[] meanGradient, double[] varianceGradient) {
    double[] u = weighted(x);
    LocalKernel.Row row = row(u);
    double[] solved = Contrasts.covariances(row, withCentre);
    double mean = mean(solved);
    differentiate(meanGradient, u, row, coefficients, 0);
    factor.solveLower(solved);
    double variance = variance(row, solved);
    factor.solveUpper(solved);
    Vectors.scale(solved, -2 * scale, solved.length);
    differentiate(
        varianceGradient,
        u,
        row,
        solved,
        scale * (kernel.varianceSlope(row.square) - 2 * row.slopes[0]));
    return new Moments(mean, variance);
  }

  @Override
  public Model conditionedOn(double[] x, double value, double noiseVariance) {
    return new LocalPosterior(this, x, value, noiseVariance);
  }

  private double[] weighted(double[] x) {
    double[] u = new double[weights.length];
    Vectors.addProducts(u, weights, features.at(x), u.length);
    return u;
  }

  private LocalKernel.Row row(double[] u) {
    return kernel.row(u, columns, squares, squares.length);
  }

  private double mean(double[] covariances) {
    return observations.values()[0] + Vectors.dot(covariances, coefficients, coefficients.length);
  }

  private double priorVariance(LocalKernel.Row row) {
    return kernel.variance(row.square) - 2 * row.covariances[0] + withCentre[0];
  }

  private double variance(LocalKernel.Row row, double[] whitened) {
    return scale
        * Math.max(0, priorVariance(row) - Vectors.dot(whitened, whitened, whitened.length));
  }

  // The gradient of a combination of the contrasts' covariances, plus a multiple of |u|².
  private void differentiate(
      double[] gradient, double[] u, LocalKernel.Row row, double[] combination, double ofSquare) {
    double[] byProduct = new double[squares.length];
    double bySquare = ofSquare;
    for (int j = 1; j < squares.length; j++) {
      double weight = combination[j - 1];
      byProduct[j] =
          weight * (kernel.linear() + 2 * kernel.quadratic() * row.products[j] - 2 * row.slopes[j]);
      bySquare += weight * (kernel.bowl() * squares[j] + row.slopes[j] - row.slopes[0]);
    }
    double[] byFeature = new double[u.length];
    for (int k = 0; k < u.length; k++) {
      byFeature[k] =
          weights[k] * (Vectors.dot(byProduct, columns[k], squares.length) + 2 * bySquare * u[k]);
    }
    features.pullBack(byFeature, gradient);
  }

  private static double[] appended(double[] numbers, double last) {
    double[] more = Arrays.copyOf(numbers, numbers.length + 1);
    more[numbers.length] = last;
    return more;
  }
}
