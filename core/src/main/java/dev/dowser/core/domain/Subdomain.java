package dev.dowser.core.domain;

import dev.dowser.core.axis.Axis;
import dev.dowser.core.axis.RoundedAxis;
import dev.dowser.core.constraint.Activation;
import dev.dowser.core.constraint.Constraint;
import dev.dowser.core.numerics.SmoothFunction;
import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.core.task.Domain;
import dev.dowser.core.task.InputPrior;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
   * @param active the names of all held parameters, fixed ones too, which must be active
   * @param heldText those values, for a message
   * @throws InvalidInputException if none is found to obey the constraints
   */
  public static Domain of(
      Domain whole,
      Map<Integer, Object> held,
      Collection<String> active,
      Map<Integer, RoundedAxis> rounded,
      Supplier<String> heldText) {
    if (active.isEmpty() && rounded.isEmpty()) {
      return whole;
    }
    Layout layout = Layout.of(whole);
    for (Map.Entry<Integer, Object> each : held.entrySet()) {
      layout = layout.holding(each.getKey(), each.getValue());
    }
    boolean isSlice = !held.isEmpty();
    if (whole instanceof ConditionalDomain conditional) {
      layout = conditional.activating(layout, active, heldText);
      isSlice = !active.isEmpty();
    }
    Domain exact;
    try {
      exact = isSlice ? new SliceDomain(whole, layout, held.keySet()) : whole;
    } catch (InvalidInputException none) {
      throw new InvalidInputException(
          "no point with %s was found to obey '%s'; give other values, or loosen the constraint"
              .formatted(heldText.get(), String.join("' and '", layout.unmetConstraints())));
    }
    Domain part = rounded.isEmpty() ? exact : new RoundedDomain(exact, layout, rounded);
    return whole instanceof ConditionalDomain conditional
        ? new ConditionalDomain(part, layout.with(rounded), conditional.activation())
        : part;
  }

  /** Which parameters of a space's own domain are active, if any of them is conditional. */
  public static Optional<Activation> activationOf(Domain whole) {
    return whole instanceof ConditionalDomain conditional
        ? Optional.of(conditional.activation().parameters())
        : Optional.empty();
  }

  /** The constraints of a space's own domain. */
  public static List<Constraint> constraintsOf(Domain whole) {
    return Layout.of(whole).constraints().stream().map(CubeConstraint::source).toList();
  }

  /** An axis of a space's own domain. */
  public static Axis axisOf(Domain whole, int index) {
    return Layout.of(whole).axis(index);
  }

  @Override
  public Domain whole() {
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
  public InputPrior prior() {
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
