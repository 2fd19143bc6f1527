package dev.dowser.core.model;

import dev.dowser.core.numerics.Points;

/** A model that knows how its errors at two points go together. */
public interface JointCovariance {
  /** Does the work that depends on the nodes alone, for use with many other points. */
  WithNodes covarianceWith(Points nodes);

  /** Posterior covariances, without noise, between any point and fixed nodes. */
  interface WithNodes {
    /** The covariances as {@code [point][node]}. */
    double[][] at(Points points);

    /** The covariance of {@code x} with each node. */
    double[] at(double[] x);

    /** The gradient in {@code x} of Σ weights[j] cov(x, node j). */
    double[] gradient(double[] x, double[] weights);
  }
}
