package dev.dowser.core.domain;

import dev.dowser.core.axis.Axis;
import dev.dowser.core.axis.RoundedAxis;
import dev.dowser.core.numerics.SmoothFunction;
import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.core.task.Domain;
import dev.dowser.core.task.InputPrior;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/** Some points of a space's domain, whose axes, distances and prior it keeps. */
public abstract class Subdomain implements Domain {
  private final Domain whole;

  Subdomain(Domain whole) {
    this.whole = whole;
  }

  /**
   * The points of {@code whole} that have the held values, and that rounding leaves as they are.
   *
   * @param held values by axis
   * @param heldText those values, for a message
   * @throws InvalidInputException if none is found to obey the constraints
   */
  public static Domain of(
      Domain whole,
      Map<Integer, Object> held,
      Map<Integer, RoundedAxis> rounded,
      Supplier<String> heldText) {
    Layout layout = Layout.of(whole);
    for (Map.Entry<Integer, Object> each : held.entrySet()) {
      layout = layout.holding(each.getKey(), each.getValue());
    }
    Domain exact;
    try {
      exact = held.isEmpty() ? whole : new SliceDomain(whole, layout, held.keySet());
    } catch (InvalidInputException none) {
      throw new InvalidInputException(
          "no point with %s was found to obey '%s'; give other values, or loosen the constraint"
              .formatted(heldText.get(), String.join("' and '", layout.unmetConstraints())));
    }
    return rounded.isEmpty() ? exact : new RoundedDomain(exact, layout, rounded);
  }

  /** An axis of a space's own domain. */
  public static Axis axisOf(Domain whole, int index) {
    return Layout.of(whole).axis(index);
  }

  @Override
  public final Domain whole() {
    return whole;
  }

  @Override
  public final int dimension() {
    return whole.dimension();
  }

  @Override
  public final long levels(int axis) {
    return whole.levels(axis);
  }

  @Override
  public final boolean isCategorical(int axis) {
    return whole.isCategorical(axis);
  }

  @Override
  public final double squaredDistance(double[] a, double[] b) {
    return whole.squaredDistance(a, b);
  }

  @Override
  public final InputPrior prior() {
    return whole.prior();
  }

  /** The function without its slope along some axes, so that a descent leaves those as they are. */
  static SmoothFunction flatAlong(Set<Integer> axes, SmoothFunction function) {
    return (x, gradient) -> {
      double value = function.value(x, gradient);
      axes.forEach(axis -> gradient[axis] = 0);
      return value;
    };
  }
}
