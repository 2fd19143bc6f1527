package dev.dowser.gp.training;

import java.util.List;

/**
 * The prior of one hyperparameter: normal, and truncated to bounds.
 *
 * @param start where a search begins if there is no warm start
 */
public record Hyperprior(double mean, double sd, double low, double high, double start) {
  /** A value that the user gave. */
  public static Hyperprior fixed(double value) {
    return new Hyperprior(value, 1, value, value, value);
  }

  /** Minus the log of these priors' density at theta, up to a constant; adds its gradient. */
  public static double penalty(List<Hyperprior> priors, double[] theta, double[] gradient) {
    double sum = 0;
    for (int i = 0; i < priors.size(); i++) {
      Hyperprior prior = priors.get(i);
      double z = (theta[i] - prior.mean()) / prior.sd();
      sum += z * z / 2;
      gradient[i] += z / prior.sd();
    }
    return sum;
  }

  public boolean isFixed() {
    return low == high;
  }
}
