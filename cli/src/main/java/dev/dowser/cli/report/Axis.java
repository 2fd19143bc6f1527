package dev.dowser.cli.report;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * One axis of a {@link Chart}.
 *
 * @param name its title
 * @param scale how values are placed on it
 * @param low where it starts, or NaN to fit the data
 * @param high where it ends, or NaN to fit the data
 * @param labels for choices, the names of the values 0, 1 and so on
 */
record Axis(String name, Scale scale, double low, double high, List<String> labels) {
  enum Scale {
    LINEAR,
    WHOLE,
    LOG,
    PERCENT,
    CHOICES,
    HIDDEN
  }

  static Axis of(String name, Scale scale) {
    return new Axis(name, scale, Double.NaN, Double.NaN, List.of());
  }

  static Axis linear(String name) {
    return of(name, Scale.LINEAR);
  }

  static Axis choices(String name, List<String> labels) {
    return new Axis(name, Scale.CHOICES, -0.5, labels.size() - 0.5, labels);
  }

  Axis between(double from, double to) {
    return new Axis(name, scale, from, to, labels);
  }

  /** The value that lies this share of the way along. */
  double at(double share) {
    return scale == Scale.LOG ? low * Math.pow(high / low, share) : low + share * (high - low);
  }

  /** How far along a value lies. */
  double share(double value) {
    return scale == Scale.LOG
        ? Math.log(value / low) / Math.log(high / low)
        : (value - low) / (high - low);
  }

  /** So many values, evenly spaced from end to end. */
  double[] nodes(int count) {
    double[] nodes = new double[count];
    Arrays.setAll(nodes, i -> at(i / (count - 1.0)));
    return nodes;
  }

  Map<String, Object> data() {
    return new TreeMap<>(
        Map.of("name", name, "scale", scale, "low", low, "high", high, "labels", labels));
  }
}
