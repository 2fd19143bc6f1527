package dev.dowser.problems.distribution;

import dev.dowser.core.task.Event;
import dev.dowser.problems.builtin.KnownEvent;

/**
 * The four-branch series system: the minimum of 3 + (x1 - x2)²/10 ± (x1 + x2)/√2 and ±(x1 - x2) +
 * 6/√2.
 */
public final class FourBranch extends KnownEvent {
  public FourBranch() {
    super(
        "four-branch",
        "A series system that fails in four separate regions; 2 normal inputs",
        standardNormal(2, 6),
        Event.below(0),
        4.4573e-3);
  }

  @Override
  protected double value(double[] x) {
    double gap = Math.abs(x[0] - x[1]);
    return Math.min(
        3 + gap * gap / 10 - Math.abs(x[0] + x[1]) / Math.sqrt(2), 6 / Math.sqrt(2) - gap);
  }
}
