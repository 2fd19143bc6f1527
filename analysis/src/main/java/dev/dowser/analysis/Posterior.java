package dev.dowser.analysis;

import dev.dowser.core.Parameter;
import dev.dowser.core.Point;
import dev.dowser.core.Space;
import dev.dowser.core.Study;
import dev.dowser.core.model.ApproximateLikelihood;
import dev.dowser.core.model.Feasibility;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.numerics.Seeds;
import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.core.plugin.OptionType;
import dev.dowser.core.task.Goal;
import dev.dowser.sampling.posterior.PosteriorSampler;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The model-based posterior of approximate Bayesian computation (ABC): the prior, times the model's
 * chance that a run succeeds with a discrepancy under the threshold. The same trials and seed give
 * the same draws.
 */
public final class Posterior {
  /** The most draws that {@link #draws} makes. */
  public static final int MOST_DRAWS = 1_000_000;

  // More particles, and a higher effective share at each tempering step, lose fewer modes and
  // cost more predictions.
  private static final int PARTICLES = 2048;
  private static final double EFFECTIVE_SHARE = 0.5;
  // Their product is the number of draws summarised: more lower the Monte Carlo error.
  private static final int CHAINS = 64;
  private static final int CHAIN_LENGTH = 128;
  // Thinning doubles, as does the time, until R-hat reaches its target.
  private static final int MOST_THINNING_DOUBLINGS = 3;
  private static final double TARGET_RHAT = 1.02;
  private static final double WARNING_RHAT = 1.05;

  private final Space space;
  private final ApproximateLikelihood likelihood;
  private final Feasibility feasibility;
  private final PosteriorSampler sampler;
  private final Chains chains;

  private record Chains(int thinning, List<Point> draws, double worstRhat) {}

  private Posterior(Study study, ApproximateLikelihood likelihood) {
    this.likelihood = likelihood;
    space = study.space();
    feasibility = study.feasibility();
    int moves = Math.min(32, 4 + 2 * space.domain().dimension());
    long seed = Seeds.derive(study.task().seed(), "posterior");
    sampler =
        PosteriorSampler.of(
            space.domain(), this::logLikelihoods, PARTICLES, EFFECTIVE_SHARE, moves, seed);
    Chains longest = run(moves);
    for (int i = 0; i < MOST_THINNING_DOUBLINGS && longest.worstRhat() > TARGET_RHAT; i++) {
      longest = run(2 * longest.thinning());
    }
    chains = longest;
  }

  /**
   * The posterior at the study's threshold, or at the one that its rule gives.
   *
   * @throws InvalidInputException if the study has another goal, or no result
   */
  public static Posterior of(Study study) {
    requireGoal(study);
    Study snapshot = study.snapshot();
    return new Posterior(snapshot, ApproximateLikelihood.of(snapshot.model(), study.task()));
  }

  /** The posterior at another threshold, in the output's own units. */
  public static Posterior of(Study study, double threshold) {
    requireGoal(study);
    InvalidInputException.under("threshold", () -> OptionType.number().read(threshold));
    Study snapshot = study.snapshot();
    return new Posterior(snapshot, new ApproximateLikelihood(snapshot.model(), threshold));
  }

  /** The discrepancy under which simulated data count as matching the observed data. */
  public double threshold() {
    return likelihood.threshold();
  }

  /** The chance that a run at this point succeeds, and comes in under the threshold. */
  public double likelihood(Point point) {
    return Math.exp(logLikelihoods(Points.of(space.encode(point)))[0]);
  }

  /** A summary of each numeric parameter that can vary, in the order of the space. */
  public Map<String, ParameterSummary> parameters() {
    return ParameterSummary.ofEach(space, chains.draws(), CHAINS);
  }

  /** For each parameter that is a choice and can vary, the probability of each of its values. */
  public Map<String, Map<String, Double>> choices() {
    Map<String, Map<String, Double>> byName = new LinkedHashMap<>();
    for (Parameter parameter : space.varying()) {
      if (parameter instanceof Parameter.Choice choice) {
        Map<String, Double> shares = new LinkedHashMap<>();
        choice.choices().forEach(value -> shares.put(value.toString(), 0.0));
        double share = 1.0 / chains.draws().size();
        chains
            .draws()
            .forEach(draw -> shares.merge(draw.choice(choice.name()), share, Double::sum));
        byName.put(choice.name(), Collections.unmodifiableMap(shares));
      }
    }
    return Collections.unmodifiableMap(byName);
  }

  /**
   * Draws from the posterior. Up to 8192 are taken from those behind {@link #parameters}, and cost
   * nothing more.
   *
   * @param count from 1 to {@link #MOST_DRAWS}
   */
  public List<Point> draws(int count) {
    InvalidInputException.under("count", () -> OptionType.integer(1, MOST_DRAWS).read(count));
    int length = (count + CHAINS - 1) / CHAINS;
    if (length > CHAIN_LENGTH) {
      return decode(sampler.draws(CHAINS, length, chains.thinning()).slice(0, count));
    }
    // Taking every chain at steps far apart makes the draws nearly independent.
    return IntStream.range(0, count)
        .mapToObj(
            i -> chains.draws().get(i / CHAINS * CHAIN_LENGTH / length * CHAINS + i * 37 % CHAINS))
        .toList();
  }

  /** Reasons not to trust the draws, each a sentence with the remedy. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (Arrays.stream(likelihood.model().observations().outputs()).allMatch(y -> y > threshold())) {
      warnings.add(
          "No run has come in under the threshold, so the posterior rests on the model's guess;"
              + " raise the threshold or the budget.");
    }
    if (chains.worstRhat() > WARNING_RHAT) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "The sampler's chains disagree (R-hat %.2f), so the draws are rough; a higher"
                  + " threshold makes the posterior easier to sample.",
              chains.worstRhat()));
    }
    return warnings;
  }

  @Override
  public String toString() {
    return "threshold " + threshold() + ": " + parameters();
  }

  private Chains run(int thinning) {
    Points draws = sampler.draws(CHAINS, CHAIN_LENGTH, thinning);
    double worstRhat =
        IntStream.range(0, draws.dimension())
            .mapToDouble(axis -> ChainDiagnostics.of(draws.column(axis), CHAINS).rhat())
            .max()
            .orElseThrow();
    return new Chains(thinning, decode(draws), worstRhat);
  }

  private List<Point> decode(Points points) {
    return points.rows().stream().map(space::decode).toList();
  }

  private double[] logLikelihoods(Points points) {
    double[] logs = likelihood.logAt(points);
    double[] logChances = feasibility.logProbabilities(points);
    Arrays.setAll(logs, i -> logs[i] + logChances[i]);
    return logs;
  }

  private static void requireGoal(Study study) {
    if (study.task().goal() != Goal.POSTERIOR) {
      throw new InvalidInputException(
          "goal",
          "is \"%s\"; a posterior needs the goal \"posterior\", and a discrepancy as the output"
              .formatted(study.task().goal()));
    }
  }
}
