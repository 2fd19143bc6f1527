package dev.dowser.gp.training;

import dev.dowser.core.model.Observations;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.simd.Vectors;
import dev.dowser.gp.algebra.Cholesky;
import dev.dowser.gp.algebra.EjmlAlgebra;
import dev.dowser.gp.posterior.PriorMean;
import java.util.Arrays;

/** The kinds of prior mean. */
public enum Trend {
  /** The average of the observed values. */
  AVERAGE,
  /** An output of 0, in the user's units. */
  ZERO,
  /** A constant by generalised least squares, so that a cluster of points counts about once. */
  CONSTANT,
  /** A parabola along each axis, by generalised least squares. */
  QUADRATIC;

  // A prior sd of 3 for each coefficient, which keeps a handful of points from overfitting.
  private static final double COEFFICIENT_PRECISION = 1.0 / 9;

  /** Whether the mean depends on the covariances. */
  boolean isLearned() {
    return this == CONSTANT || this == QUADRATIC;
  }

  /** The prior mean of observations whose covariance has this factor. */
  public PriorMean fit(Observations observations, Cholesky factor) {
    return new PriorMean(coefficients(observations, observations.values(), factor));
  }

  /** As {@link #fit}, for other values at the same points. */
  double[] coefficients(Observations observations, double[] values, Cholesky factor) {
    return switch (this) {
      case AVERAGE -> new double[] {Arrays.stream(values).average().orElseThrow()};
      case ZERO -> new double[] {observations.scale().toModel(0)};
      case CONSTANT, QUADRATIC -> leastSquares(basis(observations.points()), values, factor);
    };
  }

  /** Minus the log of the coefficients' prior density, up to a constant. */
  double penalty(double[] coefficients) {
    return isLearned()
        ? COEFFICIENT_PRECISION * Vectors.dot(coefficients, coefficients, coefficients.length) / 2
        : 0;
  }

  private double[][] basis(Points points) {
    if (this == QUADRATIC) {
      return PriorMean.quadraticBasis(points);
    }
    double[] ones = new double[points.size()];
    Arrays.fill(ones, 1);
    return new double[][] {ones};
  }

  private static double[] leastSquares(double[][] basis, double[] values, Cholesky factor) {
    double[] whitened = values.clone();
    factor.solveLower(whitened);
    double[][] normal = new double[basis.length][basis.length];
    double[] projections = new double[basis.length];
    for (int i = 0; i < basis.length; i++) {
      factor.solveLower(basis[i]);
      projections[i] = Vectors.dot(basis[i], whitened, values.length);
      for (int j = 0; j <= i; j++) {
        normal[i][j] = Vectors.dot(basis[i], basis[j], values.length);
      }
      normal[i][i] += COEFFICIENT_PRECISION;
    }
    return Cholesky.withJitter(normal, new EjmlAlgebra()).solve(projections);
  }
}
