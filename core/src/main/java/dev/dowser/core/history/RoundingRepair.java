package dev.dowser.core.history;

import dev.dowser.core.Parameter;
import dev.dowser.core.Point;
import dev.dowser.core.Space;
import dev.dowser.core.constraint.Constraint;
import dev.dowser.core.plugin.InvalidInputException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Moves a rounded point onto the bounds, steps and constraints that it misses only by its rounding.
 * It projects onto each violated constraint in turn (Kaczmarz's method), within the box of values
 * that print alike.
 */
final class RoundingRepair {
  // One constraint needs a few sweeps; more allow for several that are nearly parallel.
  private static final int MAX_SWEEPS = 500;
  // The box's very edge would admit 0.501 + 0.500 <= 1, which is off by a whole last digit.
  private static final double SHARE_OF_ROUNDING = 0.999;

  private final Map<String, Object> values;
  private final Map<String, Limits> movable = new HashMap<>();

  private record Limits(double low, double high, double tolerance) {}

  private RoundingRepair(RoundedResult row) {
    Space space = row.space();
    Point given = row.result().point();
    values = new LinkedHashMap<>(given.values());
    Point onSteps = space.decode(space.encode(given));
    for (Parameter parameter : space.parameters()) {
      double tolerance = SHARE_OF_ROUNDING * row.tolerance(parameter);
      String name = parameter.name();
      if (tolerance == 0 || !(parameter instanceof Parameter.Range range) || range.isInteger()) {
        continue;
      }
      double value = given.real(name);
      // A whole number that shows its units digit is taken as meant.
      if (value == Math.rint(value) && tolerance < 1) {
        continue;
      }
      double low = Math.max(range.low(), value - tolerance);
      double high = Math.min(range.high(), value + tolerance);
      if (range.step().isPresent()) {
        double step = onSteps.has(name) ? onSteps.real(name) : value;
        values.put(name, Math.abs(step - value) <= tolerance ? step : value);
      } else if (low <= high) {
        values.put(name, Math.max(low, Math.min(high, value)));
        movable.put(name, new Limits(low, high, tolerance));
      }
    }
  }

  /** A point of the space that prints as the row's does; failing that, the row's own. */
  static Point of(RoundedResult row, List<Constraint> constraints) {
    Point given = row.result().point();
    if (row.result().rounding().isEmpty()) {
      return given;
    }
    RoundingRepair repair = new RoundingRepair(row);
    if (constraints.stream().anyMatch(repair::isViolatedByATie)) {
      return given;
    }
    boolean moving = true;
    for (int sweep = 0; moving && sweep < MAX_SWEEPS; sweep++) {
      moving = false;
      for (Constraint constraint : constraints) {
        moving |= repair.project(constraint);
      }
    }
    try {
      Point moved = row.space().point(repair.values);
      boolean isSameBranch = moved.values().keySet().equals(given.values().keySet());
      return isSameBranch && row.space().contains(moved) ? moved : given;
    } catch (InvalidInputException activatedAnother) {
      return given;
    }
  }

  // Equal values break `a < b` and `a != b`, and the least move would hide that.
  private boolean isViolatedByATie(Constraint constraint) {
    double[] numbers = constraint.read(values::get);
    if (constraint.isEquality() || constraint.holds(numbers)) {
      return false;
    }
    double residual = constraint.residual(numbers);
    if (residual <= constraint.margin(numbers) / 2 + Double.MIN_NORMAL) {
      return true;
    }
    double[] gradient = constraint.gradient(numbers);
    for (int i = 0; i < numbers.length; i++) {
      Limits limits = movable.get(constraint.terms().get(i).name());
      numbers[i] += limits == null ? 0 : Math.signum(gradient[i]) * limits.tolerance();
    }
    return constraint.residual(numbers) < residual;
  }

  /** One Newton step towards a constraint, scaled by the tolerances; whether anything moved. */
  private boolean project(Constraint constraint) {
    double[] numbers = constraint.read(values::get);
    if (constraint.holds(numbers)) {
      return false;
    }
    double excess =
        constraint.residual(numbers) + (constraint.isEquality() ? 0 : constraint.margin(numbers));
    double[] gradient = constraint.gradient(numbers);
    double[] direction = new double[numbers.length];
    double slope = 0;
    for (int i = 0; i < numbers.length; i++) {
      Limits limits = movable.get(constraint.terms().get(i).name());
      if (limits != null
          && (excess * gradient[i] > 0 ? numbers[i] > limits.low() : numbers[i] < limits.high())) {
        direction[i] = gradient[i] * limits.tolerance() * limits.tolerance();
        slope += gradient[i] * direction[i];
      }
    }
    boolean moved = false;
    for (int i = 0; i < numbers.length; i++) {
      String name = constraint.terms().get(i).name();
      Limits limits = movable.get(name);
      double target = numbers[i] - excess * direction[i] / slope;
      if (limits != null && direction[i] != 0 && Double.isFinite(target)) {
        double value = Math.max(limits.low(), Math.min(limits.high(), target));
        moved |= value != numbers[i];
        values.put(name, value);
      }
    }
    return moved;
  }
}
