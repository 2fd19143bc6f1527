package dev.dowser.acquisition.lookahead;

import dev.dowser.core.model.Feasibility;
import dev.dowser.core.model.Gradients;
import dev.dowser.core.model.JointCovariance;
import dev.dowser.core.model.Model;
import dev.dowser.core.numerics.Points;
import java.util.List;

/**
 * The terminal value that a batch is to lower: the lowest of a fixed baseline, and of the model's
 * means, once the results are in, at a discretisation and at the batch's own feasible points.
 *
 * @param baseline a value that is reached whatever the results, or infinity
 * @param isNoisy whether results are noisy; if not, the mean at a point that was run is f itself
 */
record BatchUtility(
    Model model,
    JointCovariance joint,
    Gradients slopes,
    Feasibility feasibility,
    Points discretization,
    double baseline,
    boolean isNoisy) {
  // Jitter keeps a batch's covariance positive definite; more would blur nearby points.
  private static final double RELATIVE_JITTER = 1e-6;
  private static final double LEAST_JITTER = 1e-14;

  // The most noise that is kept when results count as exact.
  private static final double ROUNDING_NOISE = 1e-7;

  /** The utility whose gain is the expected improvement on {@code incumbent}. */
  static BatchUtility improvement(
      Model model, Feasibility feasibility, double incumbent, String user) {
    Points none = Points.of(model.observations().points().dimension(), List.of());
    return new BatchUtility(
        model,
        model.require(JointCovariance.class, user),
        model.require(Gradients.class, user),
        feasibility,
        none,
        incumbent,
        false);
  }

  /** The utility whose gain is the knowledge gradient. */
  static BatchUtility knowledge(
      Model model, Feasibility feasibility, Points discretization, String user) {
    return new BatchUtility(
        model,
        model.require(JointCovariance.class, user),
        model.require(Gradients.class, user),
        feasibility,
        discretization,
        Double.POSITIVE_INFINITY,
        true);
  }

  /** The variance of the result at {@code x} beyond that of f, which is given. Never 0. */
  double noise(double[] x, double variance) {
    double noise = model.noiseVariance(x);
    return (isNoisy ? noise : Math.min(noise, ROUNDING_NOISE))
        + RELATIVE_JITTER * Math.abs(variance)
        + LEAST_JITTER;
  }
}
