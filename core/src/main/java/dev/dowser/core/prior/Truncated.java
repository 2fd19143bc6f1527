package dev.dowser.core.prior;

import dev.dowser.core.axis.Interval;
import dev.dowser.core.plugin.InvalidInputException;
import java.util.List;

/** A distribution cut to an interval, renormalised, and seen on the unit interval. */
public final class Truncated implements Marginal {
  private static final double LEAST_MASS = 1e-10;

  private final Marginal whole;
  private final Interval interval;
  private final double massBelow;
  private final double mass;

  /** Cuts {@code whole}, which must put some mass in the interval. */
  public Truncated(Marginal whole, Interval interval) {
    this.whole = whole;
    this.interval = interval;
    massBelow = whole.cdf(interval.low());
    mass = whole.cdf(interval.high()) - massBelow;
    if (!(mass > LEAST_MASS)) {
      throw new InvalidInputException(
          "prior", "puts almost no probability between low and high; check its numbers and units");
    }
  }

  @Override
  public double logDensity(double u) {
    double x = interval.at(u);
    return whole.logDensity(x) + Math.log(interval.slope(x) / mass);
  }

  @Override
  public double logDensitySlope(double u) {
    double x = interval.at(u);
    return whole.logDensitySlope(x) * interval.slope(x) + interval.logSlopeGrowth();
  }

  @Override
  public double cdf(double u) {
    return (whole.cdf(interval.at(u)) - massBelow) / mass;
  }

  @Override
  public double quantile(double p) {
    double x = whole.quantile(Math.min(1, massBelow + p * mass));
    return interval.fraction(Math.max(interval.low(), Math.min(interval.high(), x)));
  }

  /** The two tails beyond the interval, for a parameter on this axis. */
  List<CutTail> cutTails(int axis) {
    double massAbove = 1 - whole.cdf(interval.high());
    return List.of(
        new CutTail(axis, false, massBelow, (x, z, share) -> x[axis] = uncut(share * massBelow)),
        new CutTail(
            axis, true, massAbove, (x, z, share) -> x[axis] = uncut(1 - share * massAbove)));
  }

  // A log scale has no place for a value under 0, which is then infinitely far below.
  private double uncut(double p) {
    double x = whole.quantile(p);
    return interval.fraction(interval.logarithmic() ? Math.max(0, x) : x);
  }
}
