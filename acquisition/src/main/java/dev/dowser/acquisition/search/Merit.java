package dev.dowser.acquisition.search;

import dev.dowser.acquisition.Score;
import dev.dowser.core.model.Feasibility;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.numerics.SmoothFunction;
import java.util.Arrays;
import java.util.Optional;

/**
 * What the maximiser climbs: a score freed of its units, plus the log of the chance that the run is
 * of use. A gain enters by its logarithm. So does a signed score that has to be discounted, after
 * it is measured from the score of a useless run and bent smoothly to stay above 0.
 */
final class Merit implements Score {
  private static final double BEND = 1e-4;

  private final Score score;
  private final Feasibility chance;
  private final double origin;
  private final double unit;

  /** Takes its units from a sample of the scores; running {@code repeat} again is of no use. */
  Merit(Score score, Feasibility chance, double[] sample, double[] repeat) {
    this.score = score;
    this.chance = chance;
    double[] sorted =
        score.kind() == Kind.SIGNED
            ? Arrays.stream(sample).filter(Double::isFinite).sorted().toArray()
            : new double[0];
    double top = sorted.length == 0 ? 0 : sorted[sorted.length - 1];
    double spread = sorted.length == 0 ? 0 : top - sorted[sorted.length / 4];
    unit = spread > 0 ? spread : Math.max(Math.abs(top), Double.MIN_NORMAL);
    boolean bent = sorted.length > 0 && !chance.isCertain();
    double useless = bent ? score.at(Points.of(repeat))[0] : top;
    origin = Double.isFinite(useless) ? useless : top - unit;
  }

  @Override
  public double[] at(Points candidates) {
    return of(score.at(candidates), candidates);
  }

  /** The merits of candidates whose scores are known. */
  double[] of(double[] scores, Points candidates) {
    double[] merits = chance.logProbabilities(candidates);
    for (int i = 0; i < merits.length; i++) {
      double merit = merits[i] + unitless(scores[i]);
      merits[i] = Double.isNaN(merit) ? Double.NEGATIVE_INFINITY : merit;
    }
    return merits;
  }

  @Override
  public Optional<SmoothFunction> smooth() {
    return score.smooth().map(inner -> (x, gradient) -> at(inner, x, gradient));
  }

  /** The rise that is too small to climb for. */
  double tolerance() {
    return score.kind() == Kind.SIGNED && chance.isCertain() ? 1e-10 : 1e-6;
  }

  private double at(SmoothFunction inner, double[] x, double[] gradient) {
    double[] ofScore = new double[x.length];
    double raw = inner.value(x, ofScore);
    double logChance = chance.logProbability(x, gradient);
    double run = inverseSlope(raw);
    for (int axis = 0; axis < x.length; axis++) {
      gradient[axis] += ofScore[axis] / run;
    }
    return logChance + unitless(raw);
  }

  private double unitless(double raw) {
    return switch (score.kind()) {
      case GAIN -> Math.log(Math.max(raw, Double.MIN_NORMAL));
      case LOG_GAIN -> raw;
      case SIGNED ->
          chance.isCertain() ? (raw - origin) / unit : asinh((raw - origin) / unit / BEND);
    };
  }

  private double inverseSlope(double raw) {
    return switch (score.kind()) {
      case GAIN -> raw > Double.MIN_NORMAL ? raw : Double.POSITIVE_INFINITY;
      case LOG_GAIN -> 1;
      case SIGNED -> chance.isCertain() ? unit : Math.hypot(raw - origin, unit * BEND);
    };
  }

  private static double asinh(double z) {
    return Math.copySign(Math.log(Math.abs(z) + Math.hypot(z, 1)), z);
  }
}
