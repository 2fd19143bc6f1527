package dev.dowser.problems.optimum;

import dev.dowser.problems.builtin.KnownMinimum;

/** Bukin's sixth function, 100 √|x2 - x1²/100| + |x1 + 10|/100. */
public final class Bukin extends KnownMinimum {
  public Bukin() {
    super(
        "bukin",
        "A sharp, curved, nearly level valley; 2 inputs",
        box(-15, -5, -3, 3),
        new double[] {-10, 1});
  }

  @Override
  protected double value(double[] x) {
    return 100 * Math.sqrt(Math.abs(x[1] - x[0] * x[0] / 100)) + Math.abs(x[0] + 10) / 100;
  }
}
