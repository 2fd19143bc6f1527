package dev.dowser.problems.distribution;

import dev.dowser.core.task.Event;
import dev.dowser.problems.builtin.KnownEvent;

/**
 * Three Gaussian hills of height 1, far out in the tails and on level ground, which give no hint of
 * themselves from the middle. The probability is by the midpoint rule on a grid of 3000².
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
    return hill(x, 3.4, 2.4, 1.2) + hill(x, -3, 2.5, 1) + hill(x, 0.5, -4.4, 1.5);
  }

  private static double hill(double[] x, double east, double north, double width) {
    return Math.exp(-Math.pow(Math.hypot(x[0] - east, x[1] - north) / width, 2) / 2);
  }
}
