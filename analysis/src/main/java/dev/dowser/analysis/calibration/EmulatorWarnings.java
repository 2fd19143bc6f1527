package dev.dowser.analysis.calibration;

import dev.dowser.core.Study;
import dev.dowser.core.Trial;
import dev.dowser.core.calibration.Projection;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.numerics.Seeds;
import dev.dowser.core.simd.Vectors;
import dev.dowser.core.text.Decimals;
import dev.dowser.sampling.calibration.EmulatedLikelihood;
import dev.dowser.sampling.posterior.PosteriorSampler;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Warns when the emulator, and not the data, decides the posterior. */
public final class EmulatorWarnings {
  // Of the errors' variance, in the least certain feature. At this share a mean can be off by most
  // of an sd; a lower one also warns of answers that are good.
  private static final double MOST_RELATIVE_VARIANCE = 0.5;
  // A few draws where no run lies do not decide the answer, however unsure the emulator is there.
  private static final double LARGEST_COUNTED = 20;
  // The sum of the squared errors of interpolation, in sds, bounds the shift that they cause.
  private static final double MOST_INTERPOLATION_ERROR = 1;
  // An emulator overrates the chance that all its features miss the same way, so a small share is
  // usual.
  private static final double MOST_UNEXPLORED_SHARE = 0.3;
  // Enough to tell that share to within a tenth.
  private static final int ROUGH_DRAWS = 256;
  private static final int ROUGH_MOVES = 6;

  private EmulatorWarnings() {}

  /** Each as a sentence with its remedy. */
  public static List<String> of(Study study, PosteriorPredictive predictive) {
    List<String> warnings = new ArrayList<>();
    double variance = relativeVariance(predictive);
    if (!(variance <= MOST_RELATIVE_VARIANCE)) {
      warnings.add(
          ("The model's doubt about the outputs rivals the measurement error (%s times its sd%s), so"
                  + " the posterior may be far off; run more trials, or narrow the bounds. Until then, any other warning may be false.%s")
              .formatted(
                  Decimals.rounded(Math.sqrt(variance), 2),
                  variance > LARGEST_COUNTED / 2 ? " or more" : "",
                  study.task().isNoisy()
                      ? ""
                      : " If two runs at one point can differ, set noisy = true."));
    } else if (unexploredShare(study, predictive) > MOST_UNEXPLORED_SHARE) {
      warnings.add(
          "The model cannot yet rule out other parameters, far from these, where no run lies; the posterior may lack a mode. Run more trials, or narrow the bounds.");
    }
    study.best().ifPresent(best -> checkInterpolation(best, predictive, warnings));

    return warnings;
  }

  /** The emulator's variance over the errors' in the worst feature, averaged over the posterior. */
  private static double relativeVariance(PosteriorPredictive predictive) {
    EmulatedLikelihood likelihood = predictive.likelihood();
    double worst = 0;
    for (int k = 0; k < likelihood.emulator().features().size(); k++) {
      int feature = k;
      worst =
          Math.max(
              worst,
              predictive.mean(
                  summary ->
                      Math.min(
                          LARGEST_COUNTED,
                          likelihood.modelVariance(summary, feature)
                              / likelihood.irreducibleVariances(summary)[feature])));
    }
    for (Projection projection : likelihood.emulator().projections()) {
      // The nearest runs spread about twice as widely as the posterior does.
      worst =
          likelihood.isNoisy()
              ? worst
              : Math.max(worst, projection.remainderVariance() / projection.errorVariance() / 4);
    }
    return worst;
  }

  /** The share of the posterior that capping the emulator's variance takes away. */
  private static double unexploredShare(Study study, PosteriorPredictive predictive) {
    EmulatedLikelihood uncapped = predictive.likelihood();
    EmulatedLikelihood capped = uncapped.capped();
    long seed = Seeds.derive(study.task().seed(), "unexplored");
    Points draws =
        PosteriorSampler.of(
                study.space().domain(), uncapped, 1, ROUGH_DRAWS, 0.3, ROUGH_MOVES, seed)
            .draws(ROUGH_DRAWS, 1, ROUGH_MOVES, 0);
    double[][] with = capped.summaries(draws);
    double[][] without = uncapped.summaries(draws);
    return IntStream.range(0, with.length)
        .mapToDouble(
            i -> -Math.expm1(Math.min(0, capped.log(with[i], 1) - uncapped.log(without[i], 1))))
        .average()
        .orElseThrow();
  }

  private static void checkInterpolation(
      Trial best, PosteriorPredictive predictive, List<String> warnings) {
    if (predictive.likelihood().isNoisy()) {
      return;
    }
    for (Projection projection : predictive.likelihood().emulator().projections()) {
      double[] errors = projection.measured().interpolationErrors(best.outcome().orElseThrow());
      if (Vectors.dot(errors, errors, errors.length)
          > MOST_INTERPOLATION_ERROR * projection.errorVariance()) {
        warnings.add(
            "The simulated curve of %s has too few points to interpolate within the measurement error; have the simulator write more."
                .formatted(projection.measured().name()));
      }
    }
  }
}
