package dev.dowser.problems.dynamics;

import dev.dowser.core.task.Goal;
import dev.dowser.problems.builtin.BuiltInProblem;

/** The most dangerous state of a {@link BurstingSystem}, in the plane of two components. */
public final class PrecursorSearch extends BuiltInProblem {
  static final BurstingSystem SYSTEM = new SlowBursts();

  public PrecursorSearch() {
    super(
        "precursor",
        "The state of a dynamical system that leads to the highest burst; 2 normal inputs",
        Goal.MAXIMIZE,
        () -> SYSTEM.space(4, 2));
  }

  @Override
  protected double value(double[] x) {
    return SYSTEM.danger(x);
  }

  private static final class SlowBursts extends BurstingSystem {
    SlowBursts() {
      super(2);
    }

    @Override
    double dx(double x, double y, double z) {
      return 0.01 * (x + x * x) + z * z + OMEGA * y * (1 + 2 * x);
    }

    @Override
    double dy(double x, double y) {
      return 0.01 * y * (1 + 2 * x) - OMEGA * x * (1 + x);
    }

    @Override
    double dz(double x, double z) {
      return -z * (0.1 + 0.2 * x);
    }
  }
}
