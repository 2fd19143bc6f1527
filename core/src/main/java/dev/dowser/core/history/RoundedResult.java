package dev.dowser.core.history;

import dev.dowser.core.EarlierResult;
import dev.dowser.core.Outcome;
import dev.dowser.core.Parameter;
import dev.dowser.core.Point;
import dev.dowser.core.Space;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Compares an earlier result with trials, allowing for the rounding of its numbers.
 *
 * @param result the result
 * @param space the study's parameters
 * @param coarsest the share of a parameter's range above which rounding is not believed, and the
 *     value is taken as exact: 0.5 in a range of 0 to 1 was more likely chosen than rounded
 */
record RoundedResult(EarlierResult result, Space space, double coarsest) {
  // Larger shares accept files with fewer digits, and merge more points that were meant to differ.
  private static final double COARSEST = 1e-3;
  private static final double COARSEST_WITH_TRIAL_NUMBER = 1e-2;

  static RoundedResult of(EarlierResult result, Space space) {
    return new RoundedResult(result, space, COARSEST);
  }

  /** For comparison with the one trial whose number the result bears. */
  static RoundedResult numbered(EarlierResult result, Space space) {
    return new RoundedResult(result, space, COARSEST_WITH_TRIAL_NUMBER);
  }

  /** How far the true value of a parameter may be from the given one. */
  double tolerance(Parameter parameter) {
    double rounding = rounding(parameter.name());
    if (rounding == 0
        || !(parameter instanceof Parameter.Range range)
        || !(result.point().values().get(range.name()) instanceof Number given)) {
      return 0;
    }
    double size = Math.abs(given.doubleValue());
    double width =
        range.isLogScale()
            ? size * Math.log(range.high() / range.low())
            : range.high() - range.low();
    return rounding <= coarsest * (width > 0 ? width : size) ? rounding : 0;
  }

  double rounding(String name) {
    return result.rounding().getOrDefault(name, 0.0);
  }

  boolean isAt(Point point) {
    for (Parameter parameter : space.parameters()) {
      Object given = result.point().values().get(parameter.name());
      Object held = point.values().get(parameter.name());
      if (!Objects.equals(given, held)
          && !(given instanceof Number a
              && held instanceof Number b
              && isNear(a, b, tolerance(parameter)))) {
        return false;
      }
    }
    return true;
  }

  /** Whether both failed, or the outcome holds every output that this result does. */
  boolean agreesWith(Outcome held) {
    Outcome given = result.outcome();
    if (given.failure().isPresent() || held.failure().isPresent()) {
      return given.failure().isPresent() && held.failure().isPresent();
    }
    for (Map.Entry<String, Double> output : given.outputs().entrySet()) {
      Double value = held.outputs().get(output.getKey());
      if (value == null || !isNear(output.getValue(), value, rounding(output.getKey()))) {
        return false;
      }
    }
    for (Map.Entry<String, List<Double>> output : given.lists().entrySet()) {
      List<Double> a = output.getValue();
      List<Double> b = held.lists().get(output.getKey());
      double tolerance = rounding(output.getKey());
      if (b == null
          || a.size() != b.size()
          || !IntStream.range(0, a.size()).allMatch(i -> isNear(a.get(i), b.get(i), tolerance))) {
        return false;
      }
    }
    return true;
  }

  private static boolean isNear(Number a, Number b, double tolerance) {
    return Math.abs(a.doubleValue() - b.doubleValue()) <= tolerance;
  }
}
