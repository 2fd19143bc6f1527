package dev.dowser.core.model;

import dev.dowser.core.numerics.Points;
import java.util.Arrays;

/**
 * Points with their outputs, and the scale on which a model sees those. A point lies outside the
 * unit cube if it was imported from beyond the bounds. The arrays are shared: never write to them.
 */
public final class Observations {
  private final Points points;
  private final double[] outputs;
  private final OutputScale scale;
  private final double[] values;

  private Observations(Points points, double[] outputs, OutputScale scale, double[] values) {
    if (points.size() != outputs.length) {
      throw new IllegalArgumentException("points and outputs differ in number");
    }
    this.points = points;
    this.outputs = outputs;
    this.scale = scale;
    this.values = values;
  }

  /** Observations on a given scale. */
  public static Observations of(Points points, double[] outputs, OutputScale scale) {
    return new Observations(
        points, outputs, scale, Arrays.stream(outputs).map(scale::toModel).toArray());
  }

  /** Observations whose values have mean 0 and variance 1, and fall as the outputs get better. */
  public static Observations standardized(Points points, double[] outputs, boolean maximizing) {
    double mean = 0;
    for (int i = 0; i < outputs.length; i++) {
      mean += outputs[i] / (i + 1) - mean / (i + 1);
    }
    // Summing by hypot keeps outputs such as 1e-200 or 1e200 from underflow and overflow.
    double sd = 0;
    for (double output : outputs) {
      sd = Math.hypot(sd, (output - mean) / Math.sqrt(outputs.length));
    }
    if (sd <= 4 * Math.ulp(mean)) {
      sd = mean == 0 ? 1 : Math.abs(mean);
    }
    return of(points, outputs, OutputScale.linear(mean, maximizing ? -sd : sd));
  }

  /** The number of observations. */
  public int size() {
    return outputs.length;
  }

  /** Where they were made. */
  public Points points() {
    return points;
  }

  /** The outputs, in the user's units and sign. */
  public double[] outputs() {
    return outputs;
  }

  /** The outputs on the model's scale. */
  public double[] values() {
    return values;
  }

  /** The map from {@link #outputs} to {@link #values}. */
  public OutputScale scale() {
    return scale;
  }

  /** The same observations on another scale. */
  public Observations rescaled(OutputScale other) {
    return of(points, outputs, other);
  }

  /** The observations at these indices, on the same scale. */
  public Observations select(int... indices) {
    return new Observations(
        points.select(indices),
        Arrays.stream(indices).mapToDouble(i -> outputs[i]).toArray(),
        scale,
        Arrays.stream(indices).mapToDouble(i -> values[i]).toArray());
  }

  /** These observations and one more, whose value is on the model's scale. */
  public Observations plus(double[] x, double value) {
    double[] moreOutputs = Arrays.copyOf(outputs, size() + 1);
    double[] moreValues = Arrays.copyOf(values, size() + 1);
    moreOutputs[size()] = scale.toOutput(value);
    moreValues[size()] = value;
    return new Observations(points.plus(Points.of(x)), moreOutputs, scale, moreValues);
  }
}
