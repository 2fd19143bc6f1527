package dev.dowser.gp.training;

/**
 * What is believed of one hyperparameter before the data: a normal prior within bounds.
 *
 * @param start where a search with nothing to go on begins
 */
public record Belief(double mean, double sd, double low, double high, double start) {
  /** A value that the user gave. */
  public static Belief fixed(double value) {
    return new Belief(value, 1, value, value, value);
  }

  public boolean isFixed() {
    return low == high;
  }
}
