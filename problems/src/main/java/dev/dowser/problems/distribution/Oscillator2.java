package dev.dowser.problems.distribution;

import dev.dowser.core.collection.Lazy;
import dev.dowser.core.task.Goal;
import dev.dowser.problems.builtin.BuiltInProblem;

/** The {@link Oscillator} under the first two modes of its forcing. */
public final class Oscillator2 extends BuiltInProblem {
  private static final Lazy<Oscillator> OSCILLATOR = new Lazy<>(() -> new Oscillator(2));

  public Oscillator2() {
    super(
        "oscillator2",
        "A randomly forced nonlinear oscillator with heavy tails; 2 normal inputs",
        Goal.DISTRIBUTION,
        standardNormal(2, 6));
  }

  @Override
  protected double value(double[] x) {
    return OSCILLATOR.get().meanDisplacement(x);
  }
}
