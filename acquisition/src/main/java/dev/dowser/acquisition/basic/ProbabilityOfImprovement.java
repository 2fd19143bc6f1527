package dev.dowser.acquisition.basic;

import dev.dowser.acquisition.Score;
import dev.dowser.acquisition.score.MomentScore.Partials;
import dev.dowser.core.numerics.StandardNormal;

/**
 * Probability of improvement: Φ(u), with u = (incumbent - ξ - μ) / σ (Kushner 1964), scored by its
 * logarithm.
 */
public final class ProbabilityOfImprovement extends Improvement {
  /** The provider. */
  public ProbabilityOfImprovement() {
    super(Score.Kind.LOG_GAIN, 0.01);
  }

  @Override
  public String name() {
    return "pi";
  }

  @Override
  public String summary() {
    return "Probability of improvement: greedy, and stays near the best point";
  }

  @Override
  Partials at(double u, double sd) {
    double slope = 1 / StandardNormal.cdfOverDensity(u);
    return new Partials(StandardNormal.logCdf(u), -slope / sd, -slope * u / (2 * sd * sd));
  }
}
