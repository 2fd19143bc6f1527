package dev.dowser.core.suggest;

import dev.dowser.core.Objective;
import dev.dowser.core.Origin;
import dev.dowser.core.Parameter;
import dev.dowser.core.Point;
import dev.dowser.core.Space;
import dev.dowser.core.axis.Axis;
import dev.dowser.core.axis.RoundedAxis;
import dev.dowser.core.domain.Subdomain;
import dev.dowser.core.history.PlacedTrial;
import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.core.task.Domain;
import dev.dowser.core.text.Decimals;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;

/**
 * The points of a space among which a search may choose: all of them, or those with some parameters
 * held, or rounded as a simulator gets them.
 */
public final class Subspace {
  private final Space space;
  private final Map<String, Object> held;
  private final Map<Integer, RoundedAxis> rounded;
  private final Domain domain;
  private final Map<Point, double[]> placesAsRun = new ConcurrentHashMap<>();

  private Subspace(Space space, Map<String, Object> held, Map<Integer, RoundedAxis> rounded) {
    this.space = space;
    this.held = held;
    Map<Integer, Object> heldAxes = new TreeMap<>();
    for (int axis = 0; axis < space.varying().size(); axis++) {
      Object value = held.get(space.varying().get(axis).name());
      if (value != null) {
        heldAxes.put(axis, value);
      }
    }
    this.rounded = new TreeMap<>(rounded);
    this.rounded.keySet().removeAll(heldAxes.keySet());
    domain =
        Subdomain.of(space.domain(), heldAxes, held.keySet(), this.rounded, () -> describe(held));
  }

  /** Every point. */
  public static Subspace of(Space space) {
    return new Subspace(space, Map.of(), Map.of());
  }

  /**
   * Those of its points that have these values, which {@link HeldValues#checked} returned.
   *
   * @throws InvalidInputException if the constraints leave none
   */
  public Subspace holding(Map<String, Object> values) {
    return new Subspace(space, values, rounded);
  }

  /**
   * Those of its points that {@link Objective#rounding} leaves as they are.
   *
   * @throws InvalidInputException if rounding leaves a parameter no range, or changes a value that
   *     the user listed
   */
  Subspace rounding(Map<String, DoubleUnaryOperator> byName, Consumer<String> notes) {
    return new Subspace(space, held, RoundedAxes.of(space, byName, notes));
  }

  /** Whether every active parameter is held. */
  boolean isOnePoint() {
    List<Parameter> free =
        space.varying().stream().filter(parameter -> !held.containsKey(parameter.name())).toList();
    return free.isEmpty()
        || (free.stream().allMatch(parameter -> parameter.condition().isPresent())
            && domain.enumerate(1).isPresent());
  }

  /** These points, as strategies see them. */
  public Domain domain() {
    return domain;
  }

  /** The point at a place, with the held and the rounded values exact. */
  Point decode(double[] x) {
    if (held.isEmpty() && rounded.isEmpty()) {
      return space.decode(x);
    }
    // Inactive axes too, since the exact values decide which those are.
    Map<String, Object> values = new HashMap<>();
    for (int index = 0; index < x.length; index++) {
      Axis axis = rounded.get(index);
      values.put(
          space.varying().get(index).name(),
          (axis != null ? axis : Subdomain.axisOf(space.domain(), index)).decode(x[index]));
    }
    values.putAll(held);
    return space.point(values);
  }

  /** Where a trial was run. An older journal holds a run's points as they were before rounding. */
  double[] placeAsRun(PlacedTrial trial) {
    if (rounded.isEmpty()
        || trial.trial().origin().source() != Origin.Source.RUN
        || !trial.isInside()) {
      return trial.place();
    }
    return placesAsRun.computeIfAbsent(
        trial.trial().point(),
        point -> {
          double[] x = trial.place().clone();
          rounded.forEach(
              (index, axis) -> {
                if (point.has(space.varying().get(index).name())) {
                  x[index] = axis.snap(x[index]);
                }
              });
          return x;
        });
  }

  private static String describe(Map<String, Object> values) {
    StringJoiner text = new StringJoiner(", ");
    values.forEach(
        (name, value) ->
            text.add(name + " = " + (value instanceof Double real ? Decimals.exact(real) : value)));
    return text.toString();
  }
}
