package dev.dowser.analysis;

import dev.dowser.core.Point;
import dev.dowser.core.Space;
import dev.dowser.core.Study;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.numerics.Seeds;
import dev.dowser.sampling.posterior.PosteriorSampler;
import dev.dowser.sampling.posterior.TemperedLikelihood;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** Markov chains of one posterior, thinned until they agree. */
final class PosteriorChains {
  // Their product is the number of draws summarised: more lower the Monte Carlo error.
  static final int CHAINS = 64;
  private static final int CHAIN_LENGTH = 128;
  // A higher effective share at each tempering step loses fewer modes, and costs more predictions.
  private static final double EFFECTIVE_SHARE = 0.5;
  // Thinning doubles, as does the time, until R-hat reaches its target.

  private static final double TARGET_RHAT = 1.02;
  private static final double WARNING_RHAT = 1.05;

  private final Space space;
  private final PosteriorSampler sampler;
  private final int thinning;
  private final Points places;
  private final List<Point> draws;
  private final double worstRhat;

  /** Tempers so many particles, each with so many moves at a stage, and starts chains from them. */
  PosteriorChains(
      Study study, TemperedLikelihood likelihood, int particles, int moves, int mostDoublings) {
    space = study.space();
    long seed = Seeds.derive(study.task().seed(), "posterior");
    sampler =
        PosteriorSampler.of(space.domain(), likelihood, 1, particles, EFFECTIVE_SHARE, moves, seed);
    int steps = moves;
    Points drawn = sampler.draws(CHAINS, CHAIN_LENGTH, steps);
    double rhat = worstRhat(drawn);
    for (int i = 0; i < mostDoublings && rhat > TARGET_RHAT; i++) {
      steps *= 2;
      drawn = sampler.draws(CHAINS, CHAIN_LENGTH, steps);
      rhat = worstRhat(drawn);
    }
    thinning = steps;
    places = drawn;
    draws = decode(drawn);
    worstRhat = rhat;
  }

  /** Every draw on the unit cube; number i belongs to chain i modulo {@link #CHAINS}. */
  Points places() {
    return places;
  }

  /** The same draws, in the user's units. */
  List<Point> all() {
    return draws;
  }

  /** So many draws, which are new only if the chains hold too few. */
  List<Point> draws(int count) {
    int length = (count + CHAINS - 1) / CHAINS;
    return length > CHAIN_LENGTH
        ? decode(sampler.draws(CHAINS, length, thinning).slice(0, count))
        : Arrays.stream(spaced(count)).mapToObj(draws::get).toList();
  }

  /** The indices of so many draws, far apart in each chain and so nearly independent. */
  static int[] spaced(int count) {
    int length = (count + CHAINS - 1) / CHAINS;
    return IntStream.range(0, count)
        .map(i -> i / CHAINS * CHAIN_LENGTH / length * CHAINS + i * 37 % CHAINS)
        .toArray();
  }

  /** A warning with this remedy, if the chains disagree. */
  Optional<String> warning(String remedy) {
    return worstRhat > WARNING_RHAT
        ? Optional.of(
            String.format(
                Locale.ROOT,
                "The sampler's chains disagree (R-hat %.2f), so the draws are rough; %s.",
                worstRhat,
                remedy))
        : Optional.empty();
  }

  private static double worstRhat(Points drawn) {
    return IntStream.range(0, drawn.dimension())
        .mapToDouble(axis -> ChainDiagnostics.of(drawn.column(axis), CHAINS).rhat())
        .max()
        .orElseThrow();
  }

  private List<Point> decode(Points points) {
    return points.rows().stream().map(space::decode).toList();
  }
}
