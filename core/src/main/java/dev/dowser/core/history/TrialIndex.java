package dev.dowser.core.history;

import dev.dowser.core.Outcome;
import dev.dowser.core.Parameter;
import dev.dowser.core.Point;
import dev.dowser.core.Space;
import dev.dowser.core.Trial;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Finds the trial that a rounded result stands for, without comparing it with all. Trials are
 * sorted by a random projection of their numbers, and rounding moves that by a bounded amount.
 */
final class TrialIndex {
  // Covers the floating-point error of the projection, whose terms are about 1.
  private static final double RELATIVE_ERROR = 1e-12;

  private final List<Parameter> parameters;
  private final double[] weights;
  private final @Nullable String output;
  private final double outputWeight;
  private final NavigableMap<Double, Map<Integer, Trial>> sorted = new TreeMap<>();

  private TrialIndex(List<Trial> trials, Space space, @Nullable String output) {
    this.output = output;
    parameters = space.parameters();
    weights = new SplittableRandom(0).doubles(parameters.size(), 0.5, 1).toArray();
    for (int i = 0; i < weights.length; i++) {
      if (parameters.get(i) instanceof Parameter.Range range) {
        weights[i] *= inverse(range.high() - range.low());
      }
    }
    DoubleSummaryStatistics values =
        trials.stream().mapToDouble(t -> value(t.outcome().orElse(null))).summaryStatistics();
    outputWeight = inverse(values.getMax() - values.getMin());
    for (Trial trial : trials) {
      sorted.computeIfAbsent(key(trial), key -> new LinkedHashMap<>()).put(trial.number(), trial);
    }
  }

  /** Matches by the point alone. */
  static TrialIndex byPoint(List<Trial> trials, Space space) {
    return new TrialIndex(trials, space, null);
  }

  /** Matches finished trials by point and outcome; {@code output} tells replicates apart. */
  static TrialIndex byOutcome(List<Trial> trials, Space space, String output) {
    return new TrialIndex(trials, space, output);
  }

  Optional<Trial> find(RoundedResult row) {
    if (sorted.isEmpty()) {
      return Optional.empty();
    }
    Point point = row.result().point();
    double term = outputWeight * value(row.result().outcome());
    double reach =
        output == null ? 0 : outputWeight * row.rounding(output) + RELATIVE_ERROR * Math.abs(term);
    for (int i = 0; i < weights.length; i++) {
      reach +=
          weights[i]
              * (row.tolerance(parameters.get(i))
                  + RELATIVE_ERROR * Math.abs(coordinate(point, i)));
    }
    double key = project(point) + term;
    boolean bounded = Double.isFinite(Math.abs(key) + reach);
    for (Map<Integer, Trial> trials :
        (bounded ? sorted.subMap(key - reach, true, key + reach, true) : sorted).values()) {
      for (Trial trial : trials.values()) {
        if (row.isAt(trial.point())
            && (output == null || trial.outcome().filter(row::agreesWith).isPresent())) {
          return Optional.of(trial);
        }
      }
    }
    return Optional.empty();
  }

  void remove(Trial trial) {
    sorted.computeIfPresent(
        key(trial),
        (key, trials) -> {
          trials.remove(trial.number());
          return trials.isEmpty() ? null : trials;
        });
  }

  private double key(Trial trial) {
    return project(trial.point()) + outputWeight * value(trial.outcome().orElse(null));
  }

  private double project(Point point) {
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      sum += weights[i] * coordinate(point, i);
    }
    return sum;
  }

  private double coordinate(Point point, int index) {
    Object value = point.values().get(parameters.get(index).name());
    if (parameters.get(index) instanceof Parameter.Choice choice) {
      return value == null ? -1 : choice.choices().indexOf(value);
    }
    return value instanceof Number number ? number.doubleValue() : 0;
  }

  private double value(@Nullable Outcome outcome) {
    return output == null || outcome == null ? 0 : outcome.outputs().getOrDefault(output, 0.0);
  }

  private static double inverse(double width) {
    return width >= Double.MIN_NORMAL ? 1 / width : 0;
  }
}
