package dev.dowser.problems.optimum;

import dev.dowser.problems.builtin.KnownMinimum;
import java.util.Arrays;

/**
 * Michalewicz's function, -Σ sin(xi) sin²⁰(i xi²/π). It is separable, so each axis has its own
 * minimiser.
 */
public abstract class Michalewicz extends KnownMinimum {
  private static final double[] MINIMIZER = {
    2.2029055202,
    Math.PI / 2,
    1.2849915706,
    1.9230584699,
    1.7204697726,
    Math.PI / 2,
    1.4544139714,
    1.7560865209,
    1.6557174168,
    Math.PI / 2
  };

  Michalewicz(int dimension) {
    super(
        "michalewicz" + dimension,
        "Flat, with steep narrow valleys; " + dimension + " inputs",
        cube(dimension, 0, Math.PI),
        Arrays.copyOf(MINIMIZER, dimension));
  }

  @Override
  protected final double value(double[] x) {
    double sum = 0;
    for (int axis = 0; axis < x.length; axis++) {
      sum -= Math.sin(x[axis]) * Math.pow(Math.sin((axis + 1) * x[axis] * x[axis] / Math.PI), 20);
    }
    return sum;
  }
}
