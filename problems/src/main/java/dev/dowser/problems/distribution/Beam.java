package dev.dowser.problems.distribution;

import dev.dowser.core.Prior;
import dev.dowser.core.Space;
import dev.dowser.core.task.Event;
import dev.dowser.problems.builtin.KnownEvent;

/**
 * The stress at the root of a cantilever 2600 mm long, over its strength: 6 P L / (b h² S), with
 * the inputs in the order P (N), S (MPa), b and h (mm). The probability is by quadrature of the
 * strength's distribution function over the other three.
 */
public final class Beam extends KnownEvent {
  private static final double LENGTH = 2600;

  public Beam() {
    super(
        "beam",
        "A cantilever's stress over its strength; 4 inputs, none of them normal",
        Beam::inputs,
        Event.above(1),
        1.3334e-4);
  }

  @Override
  protected double value(double[] x) {
    return 6 * x[0] * LENGTH / (x[2] * x[3] * x[3] * x[1]);
  }

  private static Space inputs() {
    return Space.builder()
        .real("x1", 600, 2400, Prior.gumbel(900, 80))
        .real("x2", 100, 540, Prior.weibull(14, 420))
        .real("x3", 29, 31, Prior.triangular(30))
        .real("x4", 48, 52, Prior.beta(3, 3))
        .build();
  }
}
