package dev.dowser.density.tail;

import dev.dowser.core.model.Predictions;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.numerics.Seeds;
import dev.dowser.core.numerics.StandardNormal;
import dev.dowser.core.simd.Vectors;
import dev.dowser.core.task.Domain;
import dev.dowser.density.WeightedPoints;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Draws valid points more often where they matter, each weighted so that Σ weight × g(point)
 * estimates the prior's mean of any g. Where constraints leave only a thin part of the cube, such
 * as a sum to one, it draws from the prior as it is.
 */
public final class ImportanceSampler {
  private static final double CAUTION = 1.5;
  private static final double DEFENSIVE_SHARE = 0.15;

  private final NormalScores scores;
  private final ScoreMixture proposal;

  private ImportanceSampler(NormalScores scores, ScoreMixture proposal) {
    this.scores = scores;
    this.proposal = proposal;
  }

  /** Half from the prior, and half from further out in every direction. */
  public static ImportanceSampler ofTails(Domain domain) {
    return new ImportanceSampler(new NormalScores(domain), wide(domain.dimension()));
  }

  /**
   * Mostly from wherever an event may happen. Subset simulation finds those regions, and a trial
   * sample that also looks far out adds any that it missed.
   */
  public static ImportanceSampler ofEvent(Domain domain, LimitState state, int trials, long seed) {
    NormalScores scores = new NormalScores(domain);
    ScoreMixture wide = wide(domain.dimension());
    if (!scores.areUsable()) {
      return new ImportanceSampler(scores, wide);
    }
    Points particles =
        new SubsetSimulation(scores, state, CAUTION, Math.max(256, trials / 8), seed)
            .particleScores();
    ScoreMixture found = ScoreMixture.covering(WeightedPoints.equally(particles), seed);
    ScoreMixture far = wide.mixedWith(ScoreMixture.centred(domain.dimension(), 3), 0.4);
    WeightedPoints trial = found.mixedWith(far, 0.5).draw(trials, Seeds.derive(seed, "trial"));
    NormalScores.Placed placed = scores.place(trial.points());
    Predictions margins = state.margins(placed.points);
    double[] worth = new double[trials];
    for (int i = 0; i < trials; i++) {
      double reach = margins.means()[i] / Math.sqrt(margins.variances()[i]) / CAUTION;
      worth[i] = placed.possible[i] ? trial.weights()[i] * StandardNormal.cdf(reach) : 0;
    }
    if (Arrays.stream(worth).sum() > SubsetSimulation.RAREST / 1000) {
      WeightedPoints hits = new WeightedPoints(trial.points(), worth).thinned(trials / 4, seed);
      found = found.mixedWith(ScoreMixture.covering(hits, seed), 0.6);
    }
    return new ImportanceSampler(scores, found.mixedWith(wide, DEFENSIVE_SHARE));
  }

  /** Up to {@code count} points, whose weights sum to about 1. Each seed errs independently. */
  public WeightedPoints draw(int count, long seed) {
    if (!scores.areUsable()) {
      return WeightedPoints.equally(scores.domain().samplePrior(count, seed));
    }
    WeightedPoints drawn = proposal.draw(count, seed);
    NormalScores.Placed placed = scores.place(drawn.points());
    int[] kept = placed.kept();
    if (kept.length == 0) {
      return WeightedPoints.equally(scores.domain().samplePrior(count, seed));
    }
    double[] weights = IntStream.of(kept).mapToDouble(i -> drawn.weights()[i]).toArray();
    double share = scores.possibleShare(count, Seeds.derive(seed, "share"));
    Vectors.scale(weights, 1 / share, weights.length);
    return new WeightedPoints(placed.points.select(kept), weights);
  }

  /** The probability that an event may have though none of {@code count} draws shows it. */
  public double resolution(int count) {
    return scores.areUsable() ? SubsetSimulation.RAREST : 3.0 / count;
  }

  // In many dimensions a small widening already takes every draw far from the prior's own.
  private static ScoreMixture wide(int dimension) {
    return ScoreMixture.centred(dimension, 1)
        .mixedWith(ScoreMixture.centred(dimension, 1 + 1.5 / Math.sqrt(dimension)), 0.5);
  }
}
