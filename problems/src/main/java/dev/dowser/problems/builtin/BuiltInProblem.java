package dev.dowser.problems.builtin;

import dev.dowser.core.Point;
import dev.dowser.core.Prior;
import dev.dowser.core.Problem;
import dev.dowser.core.Space;
import dev.dowser.core.collection.Lazy;
import dev.dowser.core.task.Goal;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;

/**
 * A problem whose parameters are the reals x1 to xd. Every look-up constructs every problem, so a
 * constructor does no work: anything costly goes in a {@link Lazy}.
 */
public abstract class BuiltInProblem implements Problem {
  private final String name;
  private final String summary;
  private final Goal goal;
  private final Lazy<Space> space;

  protected BuiltInProblem(String name, String summary, Goal goal, Supplier<Space> space) {
    this.name = name;
    this.summary = summary;
    this.goal = goal;
    this.space = new Lazy<>(space);
  }

  /** The output without noise, where {@code x[0]} is x1. */
  protected abstract double value(double[] x);

  @Override
  public final double value(Point point) {
    return value(point.reals());
  }

  @Override
  public final String name() {
    return name;
  }

  @Override
  public final String summary() {
    return summary;
  }

  @Override
  public final Goal goal() {
    return goal;
  }

  @Override
  public final Space space() {
    return space.get();
  }

  /** The point with these coordinates. */
  protected final Point point(double... x) {
    Map<String, Double> values = new HashMap<>();
    for (int axis = 0; axis < x.length; axis++) {
      values.put(parameter(axis), x[axis]);
    }
    return space().point(values);
  }

  /** The name of an axis, counted from 0. */
  protected static String parameter(int axis) {
    return "x" + (axis + 1);
  }

  /** Uniform parameters, given the low and the high bound of each in turn. */
  protected static Supplier<Space> box(double... bounds) {
    return () -> {
      Space.Builder builder = Space.builder();
      for (int axis = 0; 2 * axis < bounds.length; axis++) {
        builder.real(parameter(axis), bounds[2 * axis], bounds[2 * axis + 1]);
      }
      return builder.build();
    };
  }

  /** Uniform parameters that share their bounds. */
  protected static Supplier<Space> cube(int dimension, double low, double high) {
    return () -> identicalParameters(dimension, low, high, Prior.uniform());
  }

  /** Standard normal parameters, truncated at {@code bound} on either side. */
  protected static Supplier<Space> standardNormal(int dimension, double bound) {
    return () -> identicalParameters(dimension, -bound, bound, Prior.normal(0, 1));
  }

  private static Space identicalParameters(int dimension, double low, double high, Prior prior) {
    Space.Builder builder = Space.builder();
    for (int axis = 0; axis < dimension; axis++) {
      builder.real(parameter(axis), low, high, prior);
    }
    return builder.build();
  }
}
