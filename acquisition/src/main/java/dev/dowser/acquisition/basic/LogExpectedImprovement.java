package dev.dowser.acquisition.basic;

import dev.dowser.acquisition.Score;
import dev.dowser.acquisition.score.MomentScore.Partials;
import dev.dowser.core.numerics.StandardNormal;

/**
 * Log expected improvement: log σ + log(φ(u) + u Φ(u)), with u = (incumbent - ξ - μ) / σ. It keeps
 * a slope where the expected improvement underflows (Ament et al. 2023).
 */
public final class LogExpectedImprovement extends Improvement {
  // Below this u, the series errs less than the direct formula's rounding.
  private static final double FAR_TAIL = -1e3;

  /** The provider. */
  public LogExpectedImprovement() {
    super(Score.Kind.LOG_GAIN, 0);
  }

  @Override
  public String name() {
    return "log-ei";
  }

  @Override
  public String summary() {
    return "Expected improvement in logarithms, which never underflows";
  }

  @Override
  Partials at(double u, double sd) {
    if (u >= -1) {
      double cdf = StandardNormal.cdf(u);
      double density = StandardNormal.density(u);
      double gain = sd * (density + u * cdf);
      return new Partials(Math.log(gain), -cdf / gain, density / (2 * sd * gain));
    }
    // Everything is divided by φ(u). Far out 1 + u Φ/φ cancels, and its series takes over.
    double ratio = StandardNormal.cdfOverDensity(u);
    double gain = sd * (u > FAR_TAIL ? 1 + u * ratio : (1 - 3 / (u * u)) / (u * u));
    return new Partials(
        Math.log(gain) + StandardNormal.logDensity(u), -ratio / gain, 1 / (2 * sd * gain));
  }
}
