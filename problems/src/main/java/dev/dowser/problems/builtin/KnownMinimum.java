package dev.dowser.problems.builtin;

import dev.dowser.core.Point;
import dev.dowser.core.Space;
import dev.dowser.core.task.Goal;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Supplier;

/** A function to minimise. Its minimum is its value at the first of the known minimisers. */
public abstract class KnownMinimum extends BuiltInProblem {
  private final double[][] minimizers;

  protected KnownMinimum(
      String name, String summary, Supplier<Space> space, double[]... minimizers) {
    super(name, summary, Goal.MINIMIZE, space);
    this.minimizers = minimizers;
  }

  @Override
  public final OptionalDouble optimum() {
    return OptionalDouble.of(value(minimizers[0]));
  }

  @Override
  public final List<Point> solutions() {
    return Arrays.stream(minimizers).map(this::point).toList();
  }
}
