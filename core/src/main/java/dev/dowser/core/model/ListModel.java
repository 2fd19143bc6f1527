package dev.dowser.core.model;

import java.util.List;

/**
 * The model of an output that is a list of numbers: its mean over the results, plus each principal
 * component's direction times a score that has a model of its own. Immutable and thread-safe.
 *
 * <p>Dowser implements this interface and may add methods to it.
 */
public interface ListModel {
  /** The mean of the lists. */
  double[] mean();

  /** The model of each component's score, by falling variance; none if all lists are alike. */
  List<Model> components();

  /** A component's direction, of length 1. Its score is the output of its model. */
  double[] direction(int component);

  /**
   * The mean and variance of each element at a point of the unit cube, in the output's own units.
   * The variances include what the components leave out.
   */
  Predictions predict(double[] x);
}
