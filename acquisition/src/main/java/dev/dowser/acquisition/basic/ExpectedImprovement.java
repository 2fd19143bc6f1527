package dev.dowser.acquisition.basic;

import dev.dowser.acquisition.Score;
import dev.dowser.acquisition.score.MomentScore.Partials;
import dev.dowser.core.numerics.StandardNormal;

/**
 * Expected improvement: σ (φ(u) + u Φ(u)), with u = (incumbent - ξ - μ) / σ (Jones et al. 1998).
 */
public final class ExpectedImprovement extends Improvement {
  /** The provider. */
  public ExpectedImprovement() {
    super(Score.Kind.GAIN, 0.01);
  }

  @Override
  public String name() {
    return "ei";
  }

  @Override
  public String summary() {
    return "Expected improvement over the best output so far";
  }

  @Override
  Partials at(double u, double sd) {
    double cdf = StandardNormal.cdf(u);
    double density = StandardNormal.density(u);
    return new Partials(sd * Math.max(0, density + u * cdf), -cdf, density / (2 * sd));
  }
}
