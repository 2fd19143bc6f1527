package dev.dowser.problems.distribution;

import dev.dowser.core.task.Event;
import dev.dowser.problems.builtin.KnownEvent;

/**
 * √(1 + s²) + 0.03 |x|², where s is x's component along (1, 1/2, ..., 1/10). As |x|² - s² is χ²
 * with 9 degrees of freedom, the probability is a single integral over s.
 */
public final class Trough10 extends KnownEvent {
  public Trough10() {
    super(
        "trough10",
        "A slanted trough that fails on both of its sides; 10 normal inputs",
        standardNormal(10, 6),
        Event.above(5.5),
        7.372e-6);
  }

  @Override
  protected double value(double[] x) {
    double projection = 0;
    double norm = 0;
    double squares = 0;
    for (int i = 0; i < x.length; i++) {
      projection += x[i] / (i + 1);
      norm = Math.hypot(norm, 1.0 / (i + 1));
      squares += x[i] * x[i];
    }
    return Math.hypot(1, projection / norm) + 0.03 * squares;
  }
}
