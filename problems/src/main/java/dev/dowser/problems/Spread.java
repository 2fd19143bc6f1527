package dev.dowser.problems;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Summary statistics over the repeats, for one metric of one strategy after one number of
 * evaluations. Quartiles are interpolated linearly.
 *
 * <p>Later releases may add components, so read it by its accessors.
 *
 * @param strategy the label of the {@link Contender}
 * @param metric the metric's name
 * @param evaluations how many trials had finished
 * @param repeats how many values there are
 * @param lowerQuartile the value that a quarter of the repeats are below
 * @param median the middle value
 * @param upperQuartile the value that a quarter of the repeats are above
 * @param mean the average, which for a metric of 0 or 1 is the share of ones
 */
public record Spread(
    String strategy,
    String metric,
    int evaluations,
    int repeats,
    double lowerQuartile,
    double median,
    double upperQuartile,
    double mean) {
  /** Summarises measurements, in the order in which their groups first appear. */
  public static List<Spread> of(List<Measurement> measurements) {
    record Group(String strategy, String metric, int evaluations) {}
    Map<Group, List<Double>> groups = new LinkedHashMap<>();
    for (Measurement each : measurements) {
      Group group = new Group(each.strategy(), each.metric(), each.evaluations());
      groups.computeIfAbsent(group, unused -> new ArrayList<>()).add(each.value());
    }
    List<Spread> spreads = new ArrayList<>();
    groups.forEach(
        (group, values) -> {
          double[] sorted = values.stream().mapToDouble(Double::doubleValue).sorted().toArray();
          spreads.add(
              new Spread(
                  group.strategy(),
                  group.metric(),
                  group.evaluations(),
                  sorted.length,
                  quantile(sorted, 0.25),
                  quantile(sorted, 0.5),
                  quantile(sorted, 0.75),
                  Arrays.stream(sorted).sum() / sorted.length));
        });
    return spreads;
  }

  private static double quantile(double[] sorted, double probability) {
    double position = probability * (sorted.length - 1);
    int below = (int) position;
    double fraction = position - below;
    return fraction == 0
        ? sorted[below]
        : (1 - fraction) * sorted[below] + fraction * sorted[below + 1];
  }
}
