package dev.dowser.acquisition.lookahead;

import dev.dowser.core.model.Feasibility;
import dev.dowser.core.model.Gradients;
import dev.dowser.core.model.JointCovariance;
import dev.dowser.core.model.Model;
import dev.dowser.core.numerics.Points;
import java.util.List;

/**
 * What a batch is judged by: the lowest of a sure value, and of the model's means, once the results
 * are in, at a shortlist and at the batch's own feasible points.
 *
 * @param sure a value that is at hand whatever happens, or infinity
 * @param seesNoise whether results are noisy; if not, the mean at a point that was run is f itself
 */
record Outlook(
    Model model,
    JointCovariance joint,
    Gradients slopes,
    Feasibility feasibility,
    Points shortlist,
    double sure,
    boolean seesNoise) {
  private static final double RELATIVE_JITTER = 1e-6;
  private static final double LEAST_JITTER = 1e-14;
  private static final double ROUNDING_NOISE = 1e-7;

  /** The outlook whose gain is the expected improvement on {@code incumbent}. */
  static Outlook improvement(Model model, Feasibility feasibility, double incumbent, String user) {
    Points none = Points.of(model.observations().points().dimension(), List.of());
    return new Outlook(
        model,
        model.require(JointCovariance.class, user),
        model.require(Gradients.class, user),
        feasibility,
        none,
        incumbent,
        false);
  }

  /** The outlook whose gain is the knowledge gradient. */
  static Outlook knowledge(Model model, Feasibility feasibility, Points shortlist, String user) {
    return new Outlook(
        model,
        model.require(JointCovariance.class, user),
        model.require(Gradients.class, user),
        feasibility,
        shortlist,
        Double.POSITIVE_INFINITY,
        true);
  }

  /** The variance of the result at {@code x} beyond that of f, which is given. Never 0. */
  double noise(double[] x, double variance) {
    double noise = model.noiseVariance(x);
    return (seesNoise ? noise : Math.min(noise, ROUNDING_NOISE))
        + RELATIVE_JITTER * Math.abs(variance)
        + LEAST_JITTER;
  }
}
