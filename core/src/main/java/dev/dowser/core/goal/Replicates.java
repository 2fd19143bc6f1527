package dev.dowser.core.goal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What the runs that share a point say of whether an output is noisy. */
public enum Replicates {
  /** Some of them differ. */
  DIFFER,
  /** They all agree, and not by chance. */
  AGREE,
  /** There are none, or the output takes so few values that they may agree by chance. */
  INCONCLUSIVE;

  // A point's trip through the user's units can change its last digits.
  private static final double PLACES_PER_UNIT = 1e12;
  // As a share of the span from the least output to the median. A larger one overlooks more of a
  // solver's rounding, and more often takes two noisy results for equal.
  private static final double TOLERANCE = 1e-6;

  /** Whether two of these places in the unit cube are the same point. */
  public static boolean existAmong(List<double[]> places) {
    return places.stream().map(Replicates::key).distinct().count() < places.size();
  }

  /** Compares the outputs at places that are the same point. */
  public static Replicates of(List<double[]> places, double[] outputs) {
    Map<List<Long>, List<Double>> byPlace = new HashMap<>();
    for (int i = 0; i < outputs.length; i++) {
      byPlace.computeIfAbsent(key(places.get(i)), key -> new ArrayList<>()).add(outputs[i]);
    }
    double[] sorted = Arrays.stream(outputs).sorted().toArray();
    Replicates found = INCONCLUSIVE;
    for (List<Double> group : byPlace.values()) {
      if (group.size() > 1) {
        DoubleSummaryStatistics span = group.stream().mapToDouble(y -> y).summaryStatistics();
        if (span.getMax() - span.getMin() > TOLERANCE * (sorted[sorted.length / 2] - sorted[0])) {
          return DIFFER;
        }
        if (Arrays.stream(outputs).filter(group::contains).count() == group.size()) {
          found = AGREE;
        }
      }
    }
    return found;
  }

  private static List<Long> key(double[] place) {
    return Arrays.stream(place).mapToObj(x -> Math.round(x * PLACES_PER_UNIT)).toList();
  }
}
