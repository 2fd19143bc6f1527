package dev.dowser.problems.optimum;

import dev.dowser.problems.builtin.KnownMinimum;

/**
 * Ackley's function, 20 + e - 20 exp(-0.2 √mean(z²)) - exp(mean(cos 2πz)), with z the offset from
 * the minimiser.
 */
public abstract class Ackley extends KnownMinimum {
  private final double[] minimizer;

  Ackley(String name, String summary, double... minimizer) {
    super(name, summary, cube(minimizer.length, -32.768, 32.768), minimizer);
    this.minimizer = minimizer;
  }

  @Override
  protected final double value(double[] x) {
    double squares = 0;
    double cosines = 0;
    for (int axis = 0; axis < x.length; axis++) {
      double z = x[axis] - minimizer[axis];
      squares += z * z;
      cosines += Math.cos(2 * Math.PI * z);
    }
    return -20 * Math.expm1(-0.2 * Math.sqrt(squares / x.length))
        - Math.E * Math.expm1(cosines / x.length - 1);
  }
}
