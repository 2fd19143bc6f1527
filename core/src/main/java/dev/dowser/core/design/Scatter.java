package dev.dowser.core.design;

import dev.dowser.core.Parameter;
import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.core.text.Decimals;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * How a parameter differs, as built, from the value that was chosen: normally, around that value.
 *
 * @param size the standard deviation
 * @param isRelative whether that is a share of the chosen value
 */
public record Scatter(double size, boolean isRelative) {
  // The runs' range reaches this many standard deviations past the design's, and cuts off 1e-12.
  private static final double REACH = 7;

  // Listed values that span this ratio are modelled in their logarithm.
  private static final double LOGARITHMIC_RATIO = 10;

  /** The key that sets it in a study file. */
  public String key() {
    return isRelative ? "relative-scatter" : "scatter";
  }

  /** The standard deviation around a chosen value. */
  double sdAt(double chosen) {
    return isRelative ? size * Math.abs(chosen) : size;
  }

  /** The real parameter that holds the as-built values of a chosen one. */
  Parameter asBuilt(Parameter chosen) {
    DoubleSummaryStatistics values = values(chosen).summaryStatistics();
    double low = values.getMin() - REACH * sdAt(values.getMin());
    double high = values.getMax() + REACH * sdAt(values.getMax());
    if (isRelative && REACH * size >= 1) {
      throw new InvalidInputException(
          "is a share of the value, such as 0.02 for 2%, and must be under 0.14, or the value could change its sign; for more, put a lognormal factor among the uncertain inputs");
    }
    boolean isLogScale =
        chosen instanceof Parameter.Range range
            ? range.isLogScale()
            : low > 0 && high > LOGARITHMIC_RATIO * low;
    if (isLogScale && low <= 0) {
      throw new InvalidInputException(
          "could take the value to 0, which a log scale does not allow; raise low, or use relative-scatter");
    }
    if (!(low < high && Double.isFinite(high - low))) {
      throw new InvalidInputException(
          "is out of all proportion to the value; check its size, or remove it");
    }
    Parameter.Range real = Parameter.real(chosen.name(), low, high);
    return isLogScale ? real.logScale() : real;
  }

  @Override
  public String toString() {
    return Decimals.exact(size) + (isRelative ? " of the value" : "");
  }

  private static DoubleStream values(Parameter chosen) {
    if (chosen instanceof Parameter.Range range) {
      return DoubleStream.of(range.low(), range.high());
    }
    List<Object> choices = ((Parameter.Choice) chosen).choices();
    if (!choices.stream().allMatch(Number.class::isInstance)) {
      throw new InvalidInputException(
          "applies only to numbers, and these choices are not; remove it");
    }
    return choices.stream().mapToDouble(choice -> ((Number) choice).doubleValue());
  }
}
