package dev.dowser.gp.training;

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

  public boolean isFixed() {
    return low == high;
  }
}
