package dev.dowser.problems.dynamics;

import dev.dowser.core.task.Goal;
import dev.dowser.problems.builtin.BuiltInProblem;

/**
 * The danger of the states of a {@link BurstingSystem} whose bursts are sudden (Blanchard and
 * Sapsis, 2021), over three components and any number of inputs with no effect.
 */
public abstract class PaddedDangerMap extends BuiltInProblem {
  static final BurstingSystem SYSTEM = new SuddenBursts();

  PaddedDangerMap(int dimension) {
    super(
        "danger-map" + dimension,
        "The highest burst that follows each state of a dynamical system; "
            + dimension
            + (dimension == 3 ? " normal inputs" : " normal inputs, of which 3 matter"),
        Goal.DISTRIBUTION,
        () -> SYSTEM.space(5, dimension));
  }

  @Override
  protected final double value(double[] x) {
    return SYSTEM.danger(x);
  }

  private static final class SuddenBursts extends BurstingSystem {
    SuddenBursts() {
      super(3);
    }

    @Override
    double dx(double x, double y, double z) {
      double cube = x * x * x;
      return 0.02 * x + 5 * z * z + OMEGA * y * (1 + 2 * x) + 0.02 * cube * cube;
    }

    @Override
    double dy(double x, double y) {
      return 0.02 * y * (1 + 6 * x) - OMEGA * x * (1 + x);
    }

    @Override
    double dz(double x, double z) {
      return -z * (0.1 + 0.8 * x);
    }
  }
}
