package dev.dowser.core.prior;

import dev.dowser.core.axis.Interval;
import dev.dowser.core.plugin.InvalidInputException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;

/**
 * A parameter's bounds. One that the user left out is infinite until it is set from the prior.
 *
 * @param low the lower bound
 * @param high the upper bound
 * @param hasLow whether the user gave the lower one
 * @param hasHigh whether the user gave the upper one
 * @param shift the {@link Interval#shift} that compresses a long upper tail, or 0
 */
public record Bounds(double low, double high, boolean hasLow, boolean hasHigh, double shift) {
  /** Both left out. */
  public static final Bounds NONE =
      new Bounds(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, false, false, 0);

  // The mass beyond a bound that is left out. Less keeps more digits of the rarest probabilities,
  // and gives the bulk of the prior less of the axis.
  private static final double CUT_MASS = 1e-20;
  // A bound this near to the end of the support, relative to the median, is put on that end.
  private static final double NEAR_END = 1e-9;
  // If the middle 80% of the prior has less of a linear axis, the tail is compressed. A higher
  // share would bend axes on which simple outputs are linear; a lower one leaves searches too
  // little room.
  private static final double LEAST_BULK_SHARE = 1.0 / 30;

  /** Both given. */
  public static Bounds of(double low, double high) {
    return new Bounds(low, high, true, true, 0);
  }

  /** With the lower bound given. */
  public Bounds withLow(double bound) {
    return new Bounds(bound, hasHigh ? high : NONE.high, true, hasHigh, 0);
  }

  /** With the upper bound given. */
  public Bounds withHigh(double bound) {
    return new Bounds(hasLow ? low : NONE.low, bound, hasLow, true, 0);
  }

  /** The axis between them. */
  public Interval interval(boolean logarithmic) {
    return new Interval(low, high, logarithmic, shift);
  }

  /** With those that were left out set to round numbers far in the tails of all these priors. */
  public Bounds around(List<Marginal> priors, boolean logarithmic) {
    if (priors.isEmpty()) {
      throw new InvalidInputException(
          hasLow ? "high" : "low",
          "is missing; give a number. Only a prior that sets its own range, such as a normal one, can"
              + " do without");
    }
    double least = hasLow ? low : Double.POSITIVE_INFINITY;
    double most = hasHigh ? high : Double.NEGATIVE_INFINITY;
    for (Marginal prior : priors) {
      least = hasLow ? least : Math.min(least, farBound(prior, false, logarithmic));
      most = hasHigh ? most : Math.max(most, farBound(prior, true, logarithmic));
    }
    if (!Double.isFinite(most - least)) {
      throw new InvalidInputException(
          Double.isFinite(least) ? "high" : "low",
          "cannot be left out, as the prior's tail outruns the largest number; give one");
    }
    if (logarithmic && least <= 0) {
      throw new InvalidInputException(
          "low", "a log scale needs low above 0, and the prior reaches 0; give such a bound");
    }
    if (least >= most) {
      throw Truncated.outsideBounds();
    }
    return new Bounds(least, most, hasLow, hasHigh, 0);
  }

  /** With those that were left out moved to a step, so that its cell holds them. */
  public Bounds onSteps(double step, boolean logarithmic, boolean whole) {
    double limit = whole ? Integer.MAX_VALUE : Double.MAX_VALUE;
    double lowest = logarithmic ? step : -Math.floor(limit / step) * step;
    double least = hasLow ? low : Math.max(lowest, nearestStep(low, 0, step));
    double most = hasHigh ? high : Math.min(limit, nearestStep(high, least, step));
    if (least > most) {
      throw Truncated.outsideBounds();
    }
    return new Bounds(least, most, hasLow, hasHigh, 0);
  }

  /** With the upper tail compressed, if it would crowd the bulk of this prior into a corner. */
  public Bounds compressedFor(Marginal prior) {
    double mass = prior.survival(low);
    double lowerDecile = prior.inverseSurvival(0.9 * mass);
    double bulk = prior.inverseSurvival(0.1 * mass) - lowerDecile;
    double distance = Math.max(lowerDecile - low, NEAR_END * bulk);
    return !hasHigh && bulk < LEAST_BULK_SHARE * (high - low) && distance > 0
        ? new Bounds(low, high, hasLow, hasHigh, distance)
        : this;
  }

  private static double farBound(Marginal prior, boolean isUpper, boolean logarithmic) {
    double far = isUpper ? prior.inverseSurvival(CUT_MASS) : prior.quantile(CUT_MASS);
    double end = isUpper ? prior.inverseSurvival(0) : prior.quantile(0);
    double toMedian = Math.abs(far - prior.quantile(0.5));
    double toEnd = Math.abs(far - end);
    if (toEnd <= NEAR_END * toMedian && !logarithmic && Double.isFinite(prior.logDensity(end))) {
      return end;
    }
    double room = Math.min(toMedian, toEnd);
    if (!(room > 0 && Double.isFinite(room))) {
      return far;
    }
    // Two digits of the room, rounded outwards, stay inside the support.
    int decimals = 1 - (int) Math.floor(Math.log10(room));
    return BigDecimal.valueOf(far)
        .setScale(decimals, isUpper ? RoundingMode.CEILING : RoundingMode.FLOOR)
        .doubleValue();
  }

  // In decimal, as the axis counts its steps.
  private static double nearestStep(double value, double origin, double step) {
    BigDecimal steps = BigDecimal.valueOf(Math.rint((value - origin) / step));
    return BigDecimal.valueOf(origin).add(BigDecimal.valueOf(step).multiply(steps)).doubleValue();
  }
}
