package dev.dowser.problems.distribution;

import dev.dowser.core.collection.Lazy;
import dev.dowser.core.task.Goal;
import dev.dowser.problems.builtin.BuiltInProblem;

/** The {@link Oscillator} under the first ten modes of its forcing. */
public final class Oscillator10 extends BuiltInProblem {
  private static final Lazy<Oscillator> OSCILLATOR = new Lazy<>(() -> new Oscillator(10));

  public Oscillator10() {
    super(
        "oscillator10",
        "A randomly forced nonlinear oscillator with heavy tails; 10 normal inputs",
        Goal.DISTRIBUTION,
        standardNormal(10, 6));
  }

  @Override
  protected double value(double[] x) {
    return OSCILLATOR.get().meanDisplacement(x);
  }
}
