package dev.dowser.analysis;

import dev.dowser.core.Study;
import dev.dowser.core.failure.SuccessChance;
import dev.dowser.core.model.Feasibility;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.numerics.Seeds;
import dev.dowser.sampling.posterior.PosteriorSampler;
import dev.dowser.sampling.posterior.TemperedLikelihood;
import java.util.Arrays;
import java.util.Optional;

/** Warns when a posterior is cut by a region in which runs fail. */
final class FailureWarning {
  // Cutting this share off one side of a normal distribution moves its mean by a fifth of an sd.
  private static final double MOST_LOST = 0.1;
  // Enough to tell that share to within a few hundredths.
  private static final int PARTICLES = 512;
  private static final int MOVES = 8;

  private FailureWarning() {}

  /** From the likelihood of the data alone, as if every run succeeded. */
  static Optional<String> of(Study snapshot, TemperedLikelihood ofData) {
    return SuccessChance.of(snapshot.feasibility())
        .map(success -> lost(snapshot, ofData, success))
        .filter(lost -> lost > MOST_LOST)
        .map(
            lost ->
                ("Runs fail at parameters that might explain the data. The posterior leaves those out, which"
                        + " takes about %s%% of it, and that edge is known only roughly. If they are possible,"
                        + " mend the simulator and cancel the failed trials.")
                    .formatted(Math.round(100 * lost)));
  }

  private static double lost(Study snapshot, TemperedLikelihood ofData, Feasibility success) {
    long seed = Seeds.derive(snapshot.task().seed(), "failures");
    Points draws =
        PosteriorSampler.of(snapshot.space().domain(), ofData, 1, PARTICLES, 0.5, MOVES, seed)
            .draws(PARTICLES, 1, MOVES, 0);
    return Arrays.stream(success.logProbabilities(draws))
        .map(log -> -Math.expm1(log))
        .average()
        .orElseThrow();
  }
}
