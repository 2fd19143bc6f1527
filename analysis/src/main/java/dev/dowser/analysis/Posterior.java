package dev.dowser.analysis;

import dev.dowser.core.Parameter;
import dev.dowser.core.Point;
import dev.dowser.core.Space;
import dev.dowser.core.Study;
import dev.dowser.core.calibration.Emulator;
import dev.dowser.core.collection.Lazy;
import dev.dowser.core.goal.GaussianKernel;
import dev.dowser.core.model.ApproximateLikelihood;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.numerics.Seeds;
import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.core.plugin.OptionType;
import dev.dowser.core.task.Goal;
import dev.dowser.sampling.posterior.PosteriorMode;
import dev.dowser.sampling.posterior.TemperedLikelihood;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;

/**
 * The posterior of the parameters: the prior times the likelihood under the study's model. With
 * observed data that is the normal likelihood of their errors. With a discrepancy it is the chance
 * that a run comes in under the threshold, as in approximate Bayesian computation. The same trials
 * and seed give the same draws.
 */
public final class Posterior {
  /** The most draws that {@link #draws} makes. */
  public static final int MOST_DRAWS = 1_000_000;

  // More draws to start the search from find the highest of several modes more surely.
  private static final int MODE_STARTS = 1024;

  private final Space space;
  private final PosteriorSource source;
  private final TemperedLikelihood likelihood;
  private final PosteriorChains chains;
  private final Lazy<double[]> mode;
  private final Lazy<List<String>> warnings;

  private Posterior(Study snapshot, PosteriorSource source) {
    this.source = source;
    space = snapshot.space();
    likelihood = source.likelihood();
    chains = source.sample();
    long seed = Seeds.derive(snapshot.task().seed(), "mode");
    mode =
        new Lazy<>(
            () ->
                PosteriorMode.of(
                    space.domain(),
                    likelihood,
                    chains.places().select(PosteriorChains.spaced(MODE_STARTS)),
                    seed));
    warnings = new Lazy<>(() -> source.warnings(chains, mode));
  }

  /**
   * The posterior of the observed data, or else at the study's bandwidth, its threshold or the one
   * that its rule gives.
   *
   * @throws InvalidInputException if the study has another goal, or no result
   */
  public static Posterior of(Study study) {
    requireGoal(study);
    Study snapshot = study.snapshot();
    return new Posterior(
        snapshot,
        snapshot.model() instanceof Emulator emulator
            ? new ObservedSource(snapshot, emulator)
            : new DiscrepancySource(
                snapshot,
                ApproximateLikelihood.of(snapshot.model(), study.task()),
                GaussianKernel.of(study.task())));
  }

  /** The posterior of a discrepancy at another threshold, in the output's own units. */
  public static Posterior of(Study study, double threshold) {
    requireGoal(study);
    InvalidInputException.under("threshold", () -> OptionType.number().read(threshold));
    if (!study.task().observed().isEmpty()) {
      throw new InvalidInputException("threshold", "does not go with observed data; leave it out");
    }
    Study snapshot = study.snapshot();
    return new Posterior(
        snapshot,
        new DiscrepancySource(
            snapshot, new ApproximateLikelihood(snapshot.model(), threshold), Optional.empty()));
  }

  /**
   * The discrepancy under which simulated data count as a match; NaN with observed data or a
   * bandwidth.
   */
  public double threshold() {
    return source.threshold();
  }

  /**
   * The chance that a run at this point succeeds, and comes in under the threshold. With a
   * bandwidth it is the mean weight of such a run. With observed data it is their likelihood there,
   * over that at the {@link #bestFit}.
   */
  public double likelihood(Point point) {
    double atBest = source instanceof ObservedSource ? logLikelihood(mode.get()) : 0;
    return Math.exp(logLikelihood(space.encode(point)) - atBest);
  }

  /** A summary of each numeric parameter that can vary, in the order of the space. */
  public Map<String, ParameterSummary> parameters() {
    return ParameterSummary.ofEach(space, chains.all(), PosteriorChains.CHAINS);
  }

  /** For each parameter that is a choice and can vary, the probability of each of its values. */
  public Map<String, Map<String, Double>> choices() {
    Map<String, Map<String, Double>> byName = new LinkedHashMap<>();
    for (Parameter parameter : space.varying()) {
      if (parameter instanceof Parameter.Choice choice) {
        Map<String, Double> shares = new LinkedHashMap<>();
        choice.choices().forEach(value -> shares.put(value.toString(), 0.0));
        double share = 1.0 / chains.all().size();
        chains.all().forEach(draw -> shares.merge(draw.choice(choice.name()), share, Double::sum));
        byName.put(choice.name(), Collections.unmodifiableMap(shares));
      }
    }
    return Collections.unmodifiableMap(byName);
  }

  /** The posterior's mode. With uniform priors and observed data, it is the least-squares fit. */
  public Point bestFit() {
    return space.decode(mode.get());
  }

  /** The correlation of each pair of the {@link #parameters}; NaN if one has a single value. */
  public Map<String, Map<String, Double>> correlations() {
    Map<String, double[]> columns = new LinkedHashMap<>();
    for (Parameter parameter : space.varying()) {
      if (parameter instanceof Parameter.Range) {
        columns.put(
            parameter.name(),
            chains.all().stream().mapToDouble(draw -> draw.real(parameter.name())).toArray());
      }
    }
    Map<String, Map<String, Double>> matrix = new LinkedHashMap<>();
    columns.forEach(
        (name, one) -> {
          Map<String, Double> row = new LinkedHashMap<>();
          columns.forEach(
              (other, two) ->
                  row.put(
                      other,
                      name.equals(other)
                          ? 1
                          : matrix.containsKey(other)
                              ? matrix.get(other).get(name)
                              : new PearsonsCorrelation().correlation(one, two)));
          matrix.put(name, Collections.unmodifiableMap(row));
        });
    return Collections.unmodifiableMap(matrix);
  }

  /** For each observed output whose errors are inferred, the posterior median of their sd. */
  public Map<String, Double> errorSds() {
    return source.errorSds(chains);
  }

  /**
   * Draws from the posterior. Up to 8192 are taken from those behind {@link #parameters}, and cost
   * nothing more.
   *
   * @param count from 1 to {@link #MOST_DRAWS}
   */
  public List<Point> draws(int count) {
    InvalidInputException.under("count", () -> OptionType.integer(1, MOST_DRAWS).read(count));
    return chains.draws(count);
  }

  /** Reasons not to trust the draws, each a sentence with the remedy. */
  public List<String> warnings() {
    return new ArrayList<>(warnings.get());
  }

  @Override
  public String toString() {
    return (Double.isNaN(threshold()) ? "" : "threshold " + threshold() + ": ") + parameters();
  }

  private double logLikelihood(double[] x) {
    return likelihood.log(likelihood.summaries(Points.of(x))[0], 1);
  }

  private static void requireGoal(Study study) {
    if (study.task().goal() != Goal.POSTERIOR) {
      throw new InvalidInputException(
          "goal",
          "is \"%s\"; a posterior needs the goal \"posterior\", with observed data or a discrepancy as the output"
              .formatted(study.task().goal()));
    }
  }
}
