package dev.dowser.acquisition;

import dev.dowser.core.model.Feasibility;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.numerics.SmoothFunction;
import java.util.Arrays;
import java.util.Optional;

/**
 * The feasibility-weighted score that is maximised: a score without its units, plus the log of the
 * probability of feasibility. A gain enters by its logarithm. A signed score that has to be
 * weighted is first measured from the score of a repeated run, and enters by its inverse hyperbolic
 * sine: the logarithm of a smooth positive part.
 */
final class FeasibilityWeighted implements Score {
  // The width of the smooth positive part, in units of the scores' spread: a narrower one distorts
  // gains less, and is harder to optimise.
  private static final double SOFTNESS = 1e-4;

  private final Score score;
  private final Feasibility feasibility;
  private final double origin;
  private final double unit;

  /**
   * Takes its units from a sample of the scores; {@code repeat} is a point where a run gains
   * nothing.
   */
  FeasibilityWeighted(Score score, Feasibility feasibility, double[] sample, double[] repeat) {
    this.score = score;
    this.feasibility = feasibility;
    double[] sorted =
        score.kind() == Kind.SIGNED
            ? Arrays.stream(sample).filter(Double::isFinite).sorted().toArray()
            : new double[0];
    double top = sorted.length == 0 ? 0 : sorted[sorted.length - 1];
    double spread = sorted.length == 0 ? 0 : top - sorted[sorted.length / 4];
    unit = spread > 0 ? spread : Math.max(Math.abs(top), Double.MIN_NORMAL);
    boolean isWeighted = sorted.length > 0 && !feasibility.isCertain();
    double baseline = isWeighted ? score.at(Points.of(repeat))[0] : top;
    origin = Double.isFinite(baseline) ? baseline : top - unit;
  }

  @Override
  public double[] at(Points candidates) {
    return of(score.at(candidates), candidates);
  }

  /** The weighted scores of candidates whose scores are known. */
  double[] of(double[] scores, Points candidates) {
    double[] weighted = feasibility.logProbabilities(candidates);
    for (int i = 0; i < weighted.length; i++) {
      double value = weighted[i] + unitless(scores[i]);
      weighted[i] = Double.isNaN(value) ? Double.NEGATIVE_INFINITY : value;
    }
    return weighted;
  }

  @Override
  public Optional<SmoothFunction> smooth() {
    return score.smooth().map(inner -> (x, gradient) -> at(inner, x, gradient));
  }

  /** The improvement below which a local search stops. */
  double tolerance() {
    return score.kind() == Kind.SIGNED && feasibility.isCertain() ? 1e-10 : 1e-6;
  }

  private double at(SmoothFunction inner, double[] x, double[] gradient) {
    double[] ofScore = new double[x.length];
    double raw = inner.value(x, ofScore);
    double logChance = feasibility.logProbability(x, gradient);
    double divisor = inverseSlope(raw);
    for (int axis = 0; axis < x.length; axis++) {
      gradient[axis] += ofScore[axis] / divisor;
    }
    return logChance + unitless(raw);
  }

  private double unitless(double raw) {
    return switch (score.kind()) {
      case GAIN -> Math.log(Math.max(raw, Double.MIN_NORMAL));
      case LOG_GAIN -> raw;
      case SIGNED ->
          feasibility.isCertain() ? (raw - origin) / unit : asinh((raw - origin) / unit / SOFTNESS);
    };
  }

  private double inverseSlope(double raw) {
    return switch (score.kind()) {
      case GAIN -> raw > Double.MIN_NORMAL ? raw : Double.POSITIVE_INFINITY;
      case LOG_GAIN -> 1;
      case SIGNED -> feasibility.isCertain() ? unit : Math.hypot(raw - origin, unit * SOFTNESS);
    };
  }

  private static double asinh(double z) {
    return Math.copySign(Math.log(Math.abs(z) + Math.hypot(z, 1)), z);
  }
}
