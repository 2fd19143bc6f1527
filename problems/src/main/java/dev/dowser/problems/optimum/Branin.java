package dev.dowser.problems.optimum;

import dev.dowser.problems.builtin.KnownMinimum;

/** The Branin function, (x2 - 5.1 x1²/(4π²) + 5 x1/π - 6)² + 10 (1 - 1/(8π)) cos x1 + 10. */
public final class Branin extends KnownMinimum {
  public Branin() {
    super(
        "branin",
        "Smooth, with three equal minima; 2 inputs",
        box(-5, 10, 0, 15),
        new double[] {Math.PI, 2.275},
        new double[] {-Math.PI, 12.275},
        new double[] {3 * Math.PI, 2.475});
  }

  @Override
  protected double value(double[] x) {
    double scaled = x[0] / Math.PI;
    double valley = x[1] - 5.1 / 4 * scaled * scaled + 5 * scaled - 6;
    return valley * valley + 10 * (1 - 1 / (8 * Math.PI)) * Math.cos(x[0]) + 10;
  }
}
