package dev.dowser.problems.distribution;

import dev.dowser.core.Prior;
import dev.dowser.core.Space;
import dev.dowser.core.task.Event;
import dev.dowser.problems.builtin.KnownEvent;

/**
 * The margin 3 r - |2 F sin(ω t / 2) / (c1 + c2)| of a mass m on two springs after a pulse, where
 * ω² = (c1 + c2) / m. The inputs are in the order m, c1, c2, r, F, t. The probability is by
 * quasi-Monte Carlo of the force's distribution function over the other five.
 */
public final class Spring extends KnownEvent {
  private static final double[] MEANS = {1, 1, 0.1, 0.5, 0.6, 1};
  private static final double[] SDS = {0.05, 0.1, 0.01, 0.05, 0.1, 0.2};

  public Spring() {
    super(
        "spring",
        "A mass on two springs that yields under a pulse; 6 normal inputs",
        Spring::inputs,
        Event.below(0),
        9.088e-6);
  }

  @Override
  protected double value(double[] x) {
    double stiffness = x[1] + x[2];
    double displacement = 2 * x[4] / stiffness * Math.sin(Math.sqrt(stiffness / x[0]) * x[5] / 2);
    return 3 * x[3] - Math.abs(displacement);
  }

  private static Space inputs() {
    Space.Builder space = Space.builder();
    for (int axis = 0; axis < MEANS.length; axis++) {
      double mean = MEANS[axis];
      double sd = SDS[axis];
      space.real(parameter(axis), mean - 5 * sd, mean + 5 * sd, Prior.normal(mean, sd));
    }
    return space.build();
  }
}
