package dev.dowser.problems.distribution;

import dev.dowser.core.task.Event;
import dev.dowser.problems.builtin.KnownEvent;

/**
 * Three Gaussian bumps of height 1, far out in the tails. The function is nearly flat around the
 * mean of the inputs, so runs there do not reveal them. The probability is by the midpoint rule on
 * a grid of 3000².
 */
public final class Islands extends KnownEvent {
  public Islands() {
    super(
        "islands",
        "Three small separate failure regions, like resonances; 2 normal inputs",
        standardNormal(2, 6),
        Event.above(0.8),
        4.787e-4);
  }

  @Override
  protected double value(double[] x) {
    return bump(x, 3.4, 2.4, 1.2) + bump(x, -3, 2.5, 1) + bump(x, 0.5, -4.4, 1.5);
  }

  private static double bump(double[] x, double centre1, double centre2, double width) {
    return Math.exp(-Math.pow(Math.hypot(x[0] - centre1, x[1] - centre2) / width, 2) / 2);
  }
}
