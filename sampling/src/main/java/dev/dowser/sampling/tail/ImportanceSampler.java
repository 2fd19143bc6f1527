package dev.dowser.sampling.tail;

import dev.dowser.core.model.Model;
import dev.dowser.core.model.Observations;
import dev.dowser.core.model.Predictions;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.numerics.Seeds;
import dev.dowser.core.numerics.StandardNormal;
import dev.dowser.core.simd.Vectors;
import dev.dowser.core.task.Domain;
import dev.dowser.density.WeightedPoints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Importance sampling: draws valid points from a proposal, each weighted so that Σ weight ×
 * g(point) estimates the prior's mean of any g. Where constraints leave only a thin part of the
 * cube, such as a sum to one, it draws from the prior as it is.
 */
public final class ImportanceSampler {
  // Widens the model's sd: covers regions that it is too sure of, with fewer draws in the event.
  private static final double SD_INFLATION = 1.5;

  // Draws from the wide proposal: they bound the weights, but seldom fall in the event.
  private static final double DEFENSIVE_SHARE = 0.15;

  // More particles find more of a tail's regions, and each costs 40 predictions of the mean.
  private static final int TAIL_PARTICLES = 768;

  // Levels of a subset simulation that share their clusters. Fewer follow a tail more closely, with
  // more components to weigh and fewer particles for each.
  private static final int LEVELS_PER_FIT = 4;

  // The first levels are left to the wide proposal, which resolves them well.
  private static final int SHALLOW_LEVELS = 2;

  // On a model's standardised scale: beyond any value, yet small enough to leave margins their
  // digits.
  private static final double FAR_LEVEL = 1e6;

  private final NormalScores scores;
  private final ProposalMixture proposal;

  private ImportanceSampler(NormalScores scores, ProposalMixture proposal) {
    this.scores = scores;
    this.proposal = proposal;
  }

  /** Half from the prior, and half from further out in every direction. */
  public static ImportanceSampler ofTails(Domain domain) {
    return new ImportanceSampler(new NormalScores(domain), wide(domain.dimension()));
  }

  /**
   * Half as {@link #ofTails}, and half from where the model's mean is highest or lowest, at every
   * probability down to {@link SubsetSimulation#RAREST}.
   */
  public static ImportanceSampler ofOutputTails(Domain domain, Model model, long seed) {
    NormalScores scores = new NormalScores(domain);
    ProposalMixture proposal = wide(domain.dimension());
    List<ProposalMixture> tails = new ArrayList<>();
    for (int sign = -1; sign <= 1 && scores.areUsable(); sign += 2) {
      LimitState beyondAll = new LimitState(new MeanOnly(model), sign * FAR_LEVEL, sign, 0);
      List<Points> levels =
          new SubsetSimulation(scores, beyondAll, 1, TAIL_PARTICLES, seed).scoresByLevel();
      for (int from = SHALLOW_LEVELS; from < levels.size(); from += LEVELS_PER_FIT) {
        Points particles =
            levels.stream().skip(from).limit(LEVELS_PER_FIT).reduce(Points::plus).orElseThrow();
        tails.add(ProposalMixture.covering(WeightedPoints.equally(particles), seed));
      }
    }
    // Each fit gets an equal share, and together they get as much as the wide proposal.
    for (int i = 0; i < tails.size(); i++) {
      proposal = proposal.mixedWith(tails.get(i), 1.0 / (tails.size() + i + 1));
    }
    return new ImportanceSampler(scores, proposal);
  }

  /**
   * Mostly from wherever an event may happen. Subset simulation finds those regions, and a pilot
   * sample that also looks far out adds any that it missed.
   */
  public static ImportanceSampler ofEvent(
      Domain domain, LimitState state, int pilotSize, long seed) {
    NormalScores scores = new NormalScores(domain);
    ProposalMixture wide = wide(domain.dimension());
    if (!scores.areUsable()) {
      return new ImportanceSampler(scores, wide);
    }
    Points particles =
        new SubsetSimulation(scores, state, SD_INFLATION, Math.max(256, pilotSize / 8), seed)
            .particleScores();
    ProposalMixture found = ProposalMixture.covering(WeightedPoints.equally(particles), seed);
    ProposalMixture far = wide.mixedWith(ProposalMixture.centred(domain.dimension(), 3), 0.4);
    WeightedPoints pilot = found.mixedWith(far, 0.5).draw(pilotSize, Seeds.derive(seed, "trial"));
    NormalScores.Transformed transformed = scores.transform(pilot.points());
    Predictions margins = state.margins(transformed.points);
    double[] eventWeights = new double[pilotSize];
    for (int i = 0; i < pilotSize; i++) {
      double z = margins.means()[i] / Math.sqrt(margins.variances()[i]) / SD_INFLATION;
      eventWeights[i] = transformed.possible[i] ? pilot.weights()[i] * StandardNormal.cdf(z) : 0;
    }
    if (Arrays.stream(eventWeights).sum() > SubsetSimulation.RAREST / 1000) {
      WeightedPoints hits =
          new WeightedPoints(pilot.points(), eventWeights).thinned(pilotSize / 4, seed);
      found = found.mixedWith(ProposalMixture.covering(hits, seed), 0.6);
    }
    return new ImportanceSampler(scores, found.mixedWith(wide, DEFENSIVE_SHARE));
  }

  /**
   * Up to {@code count} points, whose weights sum to about 1. Errors are independent between seeds.
   */
  public WeightedPoints draw(int count, long seed) {
    if (!scores.areUsable()) {
      return WeightedPoints.equally(scores.domain().samplePrior(count, seed));
    }
    WeightedPoints drawn = proposal.draw(count, seed);
    NormalScores.Transformed transformed = scores.transform(drawn.points());
    int[] kept = transformed.kept();
    if (kept.length == 0) {
      return WeightedPoints.equally(scores.domain().samplePrior(count, seed));
    }
    double[] weights = IntStream.of(kept).mapToDouble(i -> drawn.weights()[i]).toArray();
    double share = scores.possibleShare(count, Seeds.derive(seed, "share"));
    Vectors.scale(weights, 1 / share, weights.length);
    return new WeightedPoints(transformed.points.select(kept), weights);
  }

  /** The probability that an event may have though none of {@code count} draws shows it. */
  public double resolution(int count) {
    return scores.areUsable() ? SubsetSimulation.RAREST : 3.0 / count;
  }

  /** Weighted normal scores: half from this sampler's proposal, and half as {@link #ofTails}. */
  WeightedPoints drawScoresWidely(int count, long seed) {
    return proposal.mixedWith(wide(scores.domain().dimension()), 0.5).draw(count, seed);
  }

  // In many dimensions a small widening already takes every draw far from the prior's own.
  private static ProposalMixture wide(int dimension) {
    return ProposalMixture.centred(dimension, 1)
        .mixedWith(ProposalMixture.centred(dimension, 1 + 1.5 / Math.sqrt(dimension)), 0.5);
  }

  /** A model without its variance, which is the costly part of a prediction. */
  private record MeanOnly(Model model) implements Model {
    @Override
    public Observations observations() {
      return model.observations();
    }

    @Override
    public Predictions predict(Points points) {
      return new Predictions(model.means(points), new double[points.size()]);
    }

    @Override
    public double noiseVariance(double[] x) {
      return 0;
    }
  }
}
