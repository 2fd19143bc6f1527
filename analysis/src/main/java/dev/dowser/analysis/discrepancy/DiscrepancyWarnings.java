package dev.dowser.analysis.discrepancy;

import dev.dowser.core.Study;
import dev.dowser.core.failure.SuccessChance;
import dev.dowser.core.goal.Replicates;
import dev.dowser.core.model.Feasibility;
import dev.dowser.core.model.Model;
import dev.dowser.core.model.Observations;
import dev.dowser.core.model.Predictions;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.numerics.Seeds;
import dev.dowser.core.simd.Vectors;
import dev.dowser.density.WeightedPoints;
import dev.dowser.sampling.posterior.PosteriorSampler;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reasons to doubt a discrepancy's posterior: it shows no noise, or much of it was cut. */
public final class DiscrepancyWarnings {
  private static final String USE_OBSERVED =
      "have it write its outputs, and give the measured data in [observed] in place of a discrepancy";
  // Without replicates, noise counts as seen if its variance at the best run, on the model's scale,
  // is above the first, and at most runs the model's own variance is under the second times it.
  // Stricter limits catch more simulators that have none, and warn of more short studies.
  private static final double LEAST_NOISE = 1e-4;
  private static final double MOST_DOUBT = 0.4;
  // A lower limit warns of more missed modes, and of more posteriors that are right.
  private static final double MOST_CUT = 0.2;
  // More particles, kept at a higher effective share, measure the cut better and cost predictions.
  private static final int PARTICLES = 1024;
  private static final double EFFECTIVE_SHARE = 0.5;
  private static final int MOVES = 8;

  private DiscrepancyWarnings() {}

  /** The warnings for the likelihood of a study that no longer changes. */
  public static List<String> of(Study snapshot, BoundedLikelihood likelihood) {
    return Stream.of(noNoise(snapshot, likelihood), muchCut(snapshot, likelihood))
        .flatMap(Optional::stream)
        .toList();
  }

  private static Optional<String> noNoise(Study study, BoundedLikelihood likelihood) {
    Observations runs = likelihood.model().observations();
    Replicates replicates = Replicates.of(runs.points().rows(), runs.outputs());
    if (!study.task().isNoisy() || replicates == Replicates.AGREE) {
      return Optional.of(
          ("The discrepancy shows no noise (%s), so the posterior's width comes from the threshold"
                  + " and the model, and not from the data. If the simulator is not random, %s.")
              .formatted(
                  study.task().isNoisy()
                      ? "runs at the same point agree"
                      : "the study says noisy = false",
                  USE_OBSERVED));
    }
    if (replicates == Replicates.INCONCLUSIVE
        && !resolvesNoise(likelihood.model(), likelihood.atRuns())) {
      return Optional.of(
          ("The discrepancy shows no noise that can be told from the model's own error, so the"
                  + " posterior's width may be arbitrary. If the simulator is random, run more"
                  + " trials, or one point twice. If it is not, %s.")
              .formatted(USE_OBSERVED));
    }
    return Optional.empty();
  }

  private static boolean resolvesNoise(Model model, Predictions at) {
    Points points = model.observations().points();
    double[] noise = points.rows().stream().mapToDouble(model::noiseVariance).toArray();
    int best =
        IntStream.range(0, noise.length)
            .boxed()
            .min(Comparator.comparingDouble(i -> at.means()[i]))
            .orElseThrow();
    long inDoubt =
        IntStream.range(0, noise.length)
            .filter(i -> at.variances()[i] > MOST_DOUBT * noise[i])
            .count();
    return noise[best] > LEAST_NOISE && 2 * inDoubt < noise.length;
  }

  private static Optional<String> muchCut(Study study, BoundedLikelihood likelihood) {
    double cut = shareCut(study, likelihood);
    return cut <= MOST_CUT
        ? Optional.empty()
        : Optional.of(
            ("The model cannot yet rule out places far from the good runs. They would hold %s%% of"
                    + " the posterior, and are left out as no run supports them. A mode may be"
                    + " missing and the intervals too narrow, so raise the budget or narrow the bounds.")
                .formatted(cut > 0.99 ? "over 99" : String.valueOf(Math.round(100 * cut))));
  }

  // One minus the mean of bounded / expected, under the posterior of the expected likelihood.
  private static double shareCut(Study study, BoundedLikelihood likelihood) {
    Feasibility feasibility = SuccessChance.within(study.feasibility());
    WeightedPoints uncut =
        PosteriorSampler.of(
                study.task().domain(),
                likelihood.temperedExpectation(feasibility),
                1,
                PARTICLES,
                EFFECTIVE_SHARE,
                MOVES,
                Seeds.derive(study.task().seed(), "uncut"))
            .particles();
    double[] kept = likelihood.sharesKept(uncut.points());
    return 1 - Vectors.dot(uncut.weights(), kept, kept.length) / uncut.total();
  }
}
