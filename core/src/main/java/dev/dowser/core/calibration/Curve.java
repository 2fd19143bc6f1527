package dev.dowser.core.calibration;

import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.core.text.Decimals;
import java.util.stream.IntStream;

/** A simulated curve, read between its points by linear interpolation. */
final class Curve {
  // Of the curve's span: a solver prints its last place to a few digits only.
  private static final double END_TOLERANCE = 1e-6;

  private final String name;
  private final double[] places;
  private final double[] values;

  /**
   * From places that rise or fall throughout, and may repeat.
   *
   * @throws InvalidInputException if they do neither, or differ from the values in number
   */
  Curve(String name, double[] places, double[] values) {
    if (places.length != values.length || values.length == 0) {
      throw new InvalidInputException(
          "the simulated curve '%s' has %s values and %s places; report a place for each value"
              .formatted(name, values.length, places.length));
    }
    boolean falls = places[0] > places[places.length - 1];
    this.name = name;
    this.places = falls ? reversed(places) : places;
    this.values = falls ? reversed(values) : values;
    for (int i = 1; i < places.length; i++) {
      if (this.places[i] < this.places[i - 1]) {
        throw new InvalidInputException(
            "the places of the simulated curve '%s' turn back at %s; report each branch as an output of its own"
                .formatted(name, Decimals.exact(this.places[i - 1])));
      }
    }
  }

  /**
   * The value at a measured place.
   *
   * @throws InvalidInputException if the place is beyond the curve
   */
  double at(double place) {
    double low = places[0];
    double high = places[places.length - 1];
    double slack = END_TOLERANCE * (high - low);
    if (place < low - slack || place > high + slack) {
      throw new InvalidInputException(
          ("'%s' was measured at %s, but the simulated curve runs only from %s to %s; simulate"
                  + " further, leave that measurement out, or check the units")
              .formatted(name, Decimals.exact(place), Decimals.exact(low), Decimals.exact(high)));
    }
    int left = pointBefore(place);
    if (left == places.length - 1 || place <= places[left]) {
      return values[left];
    }
    return values[left] + (place - places[left]) * slope(left);
  }

  /** About how far {@link #at} errs, by the smaller curvature on either side; 0 beside a corner. */
  double interpolationError(double place) {
    int left = pointBefore(place);
    if (left == places.length - 1 || places.length < 3) {
      return 0;
    }
    double curvature =
        Math.min(curvature(Math.max(0, left - 1)), curvature(Math.min(places.length - 3, left)));
    return curvature * Math.abs((place - places[left]) * (places[left + 1] - place));
  }

  private double curvature(int first) {
    double second = Math.abs(slope(first + 1) - slope(first)) / (places[first + 2] - places[first]);
    return Double.isFinite(second) ? second : 0;
  }

  private double slope(int left) {
    return (values[left + 1] - values[left]) / (places[left + 1] - places[left]);
  }

  // The last point that is not past the place, or else the first.
  private int pointBefore(double place) {
    int low = 0;
    int high = places.length - 1;
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      if (places[middle] <= place) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }

  private static double[] reversed(double[] numbers) {
    return IntStream.range(0, numbers.length)
        .mapToDouble(i -> numbers[numbers.length - 1 - i])
        .toArray();
  }
}
