package dev.dowser.analysis;

import dev.dowser.core.collection.Lazy;
import dev.dowser.core.design.ChanceConstraint;
import dev.dowser.core.design.Response;
import dev.dowser.core.design.RunMap;
import dev.dowser.core.floor.VarianceFloor;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.numerics.Seeds;
import dev.dowser.core.numerics.StandardNormal;
import dev.dowser.sampling.design.TailProposal;
import dev.dowser.sampling.design.WeightedScenarios;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The chance of one failure at one design: by importance sampling on the models' means, and with an
 * interval from joint draws of their errors.
 */
final class ChanceEstimate {
  // Larger samples lower the sampling error, and slow the answer.
  private static final int SET_SIZE = 4096;

  // The sets that are searched for scenarios in doubt, how many of those are kept, and the draws at
  // them. More of each steadies the interval's ends.
  private static final int SETS_IN_DOUBT = 2;
  private static final int NODES = 768;
  private static final int DRAWS = 400;

  // The least reach of the interval to either side, and its least upper end.
  private static final double LEAST_REACH = 0.01;
  private static final double RAREST = 1e-10;

  private final DesignModels models;
  private final ChanceConstraint constraint;
  private final double[] design;
  private final Response response;
  private final double widening;
  private final List<WeightedScenarios> sets;
  private final Estimate onModels;
  private final Lazy<Optional<LocalFit.Miss>> miss;

  ChanceEstimate(DesignModels models, int index, double[] design) {
    this.models = models;
    this.design = design;
    constraint = models.problem().chances().get(index);
    RunMap map = models.map();
    long seed = models.seed("chance", index);
    Response stated = models.measures().get(index + 1).response();
    TailProposal atLimit = TailProposal.of(stated, map, design, constraint.failureLimit(), seed);
    widening = models.measures().get(index + 1).widening();
    response = atLimit.response();
    double pilot = probability(atLimit.draw(SET_SIZE, seed));
    TailProposal proposal =
        atLimit.plus(
            TailProposal.of(stated, map, design, Math.max(RAREST, Math.min(0.5, pilot)), seed));
    sets =
        IntStream.range(0, DesignAssessment.SETS)
            .mapToObj(set -> proposal.draw(SET_SIZE, Seeds.derive(seed, "set", set)))
            .toList();
    EmpiricalDistribution estimates =
        EmpiricalDistribution.of(sets.stream().mapToDouble(this::probability).toArray());
    double[] draws = changes(seed);
    Arrays.setAll(draws, i -> draws[i] + estimates.mean());
    miss = new Lazy<>(() -> LocalFit.worst(models, atLimit.response(), design));
    onModels = interval(EmpiricalDistribution.of(draws), DesignAssessment.samplingError(estimates));
  }

  ChanceConstraint constraint() {
    return constraint;
  }

  Response response() {
    return response;
  }

  /** The worst result near the design that the models cannot predict, if one matters. */
  Optional<LocalFit.Miss> miss() {
    return miss.get();
  }

  /**
   * The chance of the failure. Its upper end allows for an error as large as the miss everywhere.
   */
  Estimate failure() {
    return miss()
        .map(worst -> StandardNormal.cdf(StandardNormal.quantile(onModels.high()) + worst.size()))
        .map(high -> new Estimate(onModels.value(), onModels.low(), high))
        .orElse(onModels);
  }

  /** Whether the whole interval keeps to the limit. */
  boolean isMet() {
    return failure().high() <= constraint.failureLimit();
  }

  /** The chance of the event that the constraint names, which may be the failure's opposite. */
  Estimate asStated() {
    Estimate failure = failure();
    return constraint.isAtMost()
        ? failure
        : new Estimate(1 - failure.value(), 1 - failure.high(), 1 - failure.low());
  }

  /**
   * By how much the reliability index falls short of the limit's, at the safe end of its interval.
   * It leaves out the miss, or a search would only move away from that run.
   */
  double shortfall() {
    return StandardNormal.quantile(Math.min(1 - RAREST, onModels.high()))
        - StandardNormal.quantile(constraint.failureLimit());
  }

  private double probability(WeightedScenarios sample) {
    double[] margins = response.means(models.map().runs(design, sample.scenarios()));
    double failing = sample.sum(Arrays.stream(margins).map(margin -> margin > 0 ? 1 : 0).toArray());
    // The weights sum to 1 only on average, which matters once the failure is common.
    return failing < 0.5 ? failing : failing / Arrays.stream(sample.weights()).sum();
  }

  // How each draw of the errors changes the probability. Scenarios whose side is in doubt are kept
  // more often, and weighted down to match.
  private double[] changes(long seed) {
    if (response.outputs().isEmpty()) {
      return new double[1];
    }
    List<WeightedScenarios> searched = sets.subList(0, SETS_IN_DOUBT);
    Points runs =
        searched.stream()
            .map(set -> models.map().runs(design, set.scenarios()))
            .reduce(Points::plus)
            .orElseThrow();
    double[] weights =
        searched.stream()
            .flatMapToDouble(set -> Arrays.stream(set.weights()))
            .map(w -> w / SETS_IN_DOUBT)
            .toArray();
    double[] doubts = doubts(runs, weights);
    double spacing = Arrays.stream(doubts).sum() / NODES;
    SplittableRandom random = new SplittableRandom(seed);
    int[] kept =
        IntStream.range(0, doubts.length)
            .filter(i -> doubts[i] > spacing * random.nextDouble())
            .toArray();
    if (kept.length == 0) {
      return new double[1];
    }
    Points nodes = runs.select(kept);
    Function<double[][], double[]> margins = response.given(nodes);
    double[][] means = response.modelMeans(nodes);
    double[] usual = margins.apply(means);
    List<double[][]> drawn =
        IntStream.range(0, means.length)
            .mapToObj(j -> values(j, nodes, means[j], Seeds.derive(seed, "errors", j)))
            .toList();
    double[] changes = new double[DRAWS];
    for (int draw = 0; draw < DRAWS; draw++) {
      int row = draw;
      double[] moved =
          margins.apply(drawn.stream().map(each -> each[row]).toArray(double[][]::new));
      for (int i = 0; i < kept.length; i++) {
        double weight = weights[kept[i]] * Math.max(1, spacing / doubts[kept[i]]);
        changes[draw] += weight * ((moved[i] > 0 ? 1 : 0) - (usual[i] > 0 ? 1 : 0));
      }
    }
    return changes;
  }

  private double[] doubts(Points runs, double[] weights) {
    Response.Prediction prediction = response.predict(runs);

    double[] doubts = new double[weights.length];
    for (int i = 0; i < doubts.length; i++) {
      double variance = Math.pow(widening * prediction.sds()[i], 2) + VarianceFloor.STANDARDIZING;
      for (int j = 0; j < response.outputs().size(); j++) {
        variance += Math.pow(prediction.slopes(j)[i], 2) * misfit(j, runs);
      }
      doubts[i] =
          weights[i]
              * Math.sqrt(
                  StandardNormal.cdf(-Math.abs(prediction.means()[i]) / Math.sqrt(variance)));
    }
    return doubts;
  }

  private double[][] values(int output, Points nodes, double[] means, long seed) {
    Response.Read read = response.outputs().get(output);
    double[][] values =
        ModelErrors.draw(read.model(), nodes, DRAWS, models.check(read.name()).widening(), seed);
    SplittableRandom random = new SplittableRandom(Seeds.derive(seed, "misfit"));
    for (double[] draw : values) {
      double offset = Math.sqrt(misfit(output, nodes)) * random.nextGaussian();
      Arrays.setAll(draw, i -> draw[i] + means[i] + offset);
    }
    return values;
  }

  // Unless runs do vary, what a model takes for noise is an error, and may be common to all nodes.
  private double misfit(int output, Points runs) {
    return models.snapshot().task().isNoisy()
        ? 0
        : response.outputs().get(output).model().noiseVariance(runs.row(0));
  }

  private static Estimate interval(EmpiricalDistribution draws, double samplingError) {
    double middle = Math.max(0, Math.min(1, draws.quantile(0.5)));
    double least = Math.max(samplingError, LEAST_REACH * Math.min(middle, 1 - middle));
    double down = Math.hypot(middle - Math.min(middle, draws.quantile(0.025)), least);
    double up = Math.hypot(Math.max(middle, draws.quantile(0.975)) - middle, least);
    Estimate spread = new Estimate(middle, Math.max(0, middle - down), middle + up);
    return new Estimate(
        middle,
        spread.low(),
        Math.max(RAREST, Math.min(1, PathProbabilities.withUnseenRegions(spread))));
  }
}
