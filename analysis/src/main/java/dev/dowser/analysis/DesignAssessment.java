package dev.dowser.analysis;

import dev.dowser.core.failure.SuccessChance;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.numerics.StandardNormal;
import dev.dowser.sampling.design.Effort;
import dev.dowser.sampling.design.Expansion;
import dev.dowser.sampling.design.Influence;
import dev.dowser.sampling.design.Measure;
import dev.dowser.sampling.design.WeightedScenarios;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** The statistic and the chances of one design, with their intervals. */
final class DesignAssessment {
  private static final double Z = StandardNormal.quantile(0.975);

  // Independent samples, whose differences give a sampling error.
  static final int SETS = 8;

  // Student's 97.5% point for so many.
  private static final double STUDENT_T = 2.36;

  // The runs from which its doubt comes, and those from which a spread does. More cost only time.
  private static final int NODES = 128;
  private static final int LIKELY_RUNS = 512;

  private final DesignModels models;
  private final double[] design;
  private final List<ChanceEstimate> chances;

  DesignAssessment(DesignModels models, double[] design) {
    this.models = models;
    this.design = design;
    chances =
        IntStream.range(0, models.problem().chances().size())
            .mapToObj(i -> new ChanceEstimate(models, i, design))
            .toList();
  }

  /** The half-width of a 95% interval for the mean of so many independent samples. */
  static double samplingError(EmpiricalDistribution ofSets) {
    return STUDENT_T * ofSets.sd() / Math.sqrt(SETS - 1.0);
  }

  DesignModels models() {
    return models;
  }

  double[] design() {
    return design;
  }

  List<ChanceEstimate> chances() {
    return chances;
  }

  /** By how much the worst reliability index falls short, at the safe end of its interval. */
  double shortfall() {
    return chances.stream().mapToDouble(ChanceEstimate::shortfall).max().orElse(0);
  }

  boolean isWhereRunsFail() {
    Points nominal = models.map().runs(design, models.map().nominal());
    return SuccessChance.within(models.snapshot().feasibility()).logProbabilities(nominal)[0]
        < Math.log(0.5);
  }

  boolean isFeasible() {
    return meetsLimits() && !isWhereRunsFail();
  }

  boolean meetsLimits() {
    return chances.stream().allMatch(ChanceEstimate::isMet);
  }

  /** Runs of the design in an even sample of scenarios, which come in antithetic pairs. */
  Points likelyRuns() {
    return models
        .map()
        .runs(
            design,
            WeightedScenarios.ofPrior(models.map(), LIKELY_RUNS, models.seed("likely", 0))
                .scenarios());
  }

  Estimate statistic() {
    return estimate(models.measures().get(0));
  }

  Estimate mean() {
    Measure statistic = models.measures().get(0);
    return estimate(
        new Measure(statistic.response(), OptionalDouble.empty(), 1, statistic.widening()));
  }

  private Estimate estimate(Measure measure) {
    List<Expansion> sets =
        IntStream.range(0, SETS)
            .mapToObj(
                set ->
                    new Expansion(
                        measure,
                        models.map(),
                        design,
                        Effort.ANSWER,
                        models.seed("statistic", set)))
            .toList();
    EmpiricalDistribution values =
        EmpiricalDistribution.of(sets.stream().mapToDouble(Expansion::value).toArray());
    Influence influence = sets.get(0).influence(NODES, false);
    double doubt =
        Math.sqrt(
            measure.widening() * measure.widening() * influence.variance()
                + (models.snapshot().task().isNoisy() ? 0 : influence.misfit()));
    double unit = measure.sign() * measure.response().unit();
    double reach = Math.abs(unit) * Math.hypot(Z * doubt, samplingError(values));
    double value = unit * values.mean();
    return new Estimate(value, value - reach, value + reach);
  }
}
