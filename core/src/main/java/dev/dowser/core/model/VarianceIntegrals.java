package dev.dowser.core.model;

import dev.dowser.core.numerics.Points;
import dev.dowser.core.numerics.SmoothFunction;
import java.util.List;
import java.util.Optional;

/**
 * A model with a closed form for ∫ cov²(x, x') w(x') dx' / σ²(x): how much of its variance,
 * integrated with the weight w, a noiseless run at x would remove. Each method gives nothing if the
 * closed form does not hold, or would be lost in rounding; sum over a {@link JointCovariance} then.
 */
public interface VarianceIntegrals {
  /** With w = 1 everywhere, beyond the cube too. */
  Optional<Reduction> overAllSpace();

  /** With w = 1 in the unit cube. */
  Optional<Reduction> overCube();

  /** With w the sum of these Gaussians. */
  Optional<Reduction> against(List<Bump> mixture);

  /** The variance removed, as a function of x; never negative. Thread-safe. */
  interface Reduction extends SmoothFunction {
    /** Its value at each point. */
    double[] values(Points points);
  }

  /** The function mass × N(x; mean, covariance). The arrays are shared: never write to them. */
  final class Bump {
    private final double mass;
    private final double[] mean;
    private final double[][] covariance;

    /** Wraps the arrays, without copying. */
    public Bump(double mass, double[] mean, double[][] covariance) {
      this.mass = mass;
      this.mean = mean;
      this.covariance = covariance;
    }

    /** Its integral. */
    public double mass() {
      return mass;
    }

    /** Its centre. */
    public double[] mean() {
      return mean;
    }

    /** Its covariance matrix. */
    public double[][] covariance() {
      return covariance;
    }
  }
}
