package dev.dowser.problems.posterior;

import dev.dowser.core.Point;
import dev.dowser.core.Space;
import dev.dowser.core.numerics.Seeds;
import dev.dowser.core.task.Goal;
import dev.dowser.problems.builtin.BuiltInProblem;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The discrepancy of a stochastic simulator from data that it made at known parameters. */
abstract class SimulatorDiscrepancy extends BuiltInProblem {
  static final long OBSERVED_SEED = Seeds.derive(0, "observed");
  // More runs bring the average closer to the expected discrepancy, and take longer.
  private static final int RUNS_AVERAGED = 64;

  private final double[] generating;

  SimulatorDiscrepancy(String name, String summary, Supplier<Space> space, double... generating) {
    super(name, summary, Goal.POSTERIOR, space);
    this.generating = generating;
  }

  abstract double discrepancy(double[] x, long seed);

  @Override
  protected final double value(double[] x) {
    return IntStream.range(0, RUNS_AVERAGED)
        .mapToDouble(run -> discrepancy(x, Seeds.derive(0, "average", run)))
        .average()
        .orElseThrow();
  }

  @Override
  public final double simulate(Point point, long seed) {
    return discrepancy(point.reals(), seed);
  }

  @Override
  public final boolean isNoisy() {
    return true;
  }

  @Override
  public final List<Point> solutions() {
    return List.of(point(generating));
  }
}
