package dev.dowser.analysis;

import dev.dowser.core.Study;
import dev.dowser.core.model.Model;
import dev.dowser.core.model.OutputScale;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.numerics.Seeds;
import dev.dowser.core.numerics.Workers;
import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.density.Density;
import dev.dowser.density.DensityEstimator;
import dev.dowser.density.WeightedPoints;
import dev.dowser.sampling.tail.ImportanceSampler;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Uncertainty propagation: how the output, without its noise, is distributed when the inputs follow
 * their priors. Each value is that of the model's mean. Its interval spans the model's sample
 * paths, with the sampling error added. For a probability under about 1e-4, {@link
 * EventProbability} is more accurate.
 */
public final class OutputDistribution {
  // More points lower the sampling error in the tails, and each costs a prediction.
  private static final int POINTS_PER_REPLICATE = 1 << 13;
  // More strata and paths steady the intervals; the cost grows with their product.
  private static final int STRATA = 1024;
  private static final int SAMPLE_PATHS = 200;
  // Tails are resolved to a probability of about 2e-9; going deeper spreads the strata thinner.
  private static final double LARGEST_LOGIT = 20;

  private final EmpiricalDistribution pooled;
  private final List<EmpiricalDistribution> replicates;
  // The same at a few nodes, for the model's mean and for each sample path.
  private final EmpiricalDistribution coarse;
  private final List<EmpiricalDistribution> paths;
  private final DensityEstimator estimator;

  private OutputDistribution(Study study) {
    Model model = study.model();
    OutputScale scale = model.observations().scale();
    long seed = Seeds.derive(study.task().seed(), "distribution");
    ImportanceSampler sampler = ImportanceSampler.ofTails(study.task().domain());
    Workers workers = study.task().workers();
    List<WeightedPoints> samples =
        workers.map(
            SamplingError.REPLICATES,
            i -> sampler.draw(POINTS_PER_REPLICATE, Seeds.derive(seed, "points", i)));
    List<double[]> outputs =
        workers.map(
            samples.size(),
            i ->
                Arrays.stream(model.means(samples.get(i).points())).map(scale::toOutput).toArray());
    replicates =
        workers.map(
            samples.size(),
            i -> new EmpiricalDistribution(outputs.get(i), samples.get(i).weights()));
    pooled =
        new EmpiricalDistribution(
            outputs.stream().flatMapToDouble(Arrays::stream).toArray(),
            samples.stream().flatMapToDouble(each -> Arrays.stream(each.weights())).toArray());
    Points points = samples.stream().map(WeightedPoints::points).reduce(Points::plus).orElseThrow();
    WeightedPoints nodes = stratified(points, pooled);
    double[] atNodes = model.means(nodes.points());
    coarse = shifted(scale, atNodes, new double[atNodes.length], nodes);
    paths =
        Arrays.stream(ModelErrors.draw(model, nodes.points(), SAMPLE_PATHS, seed))
            .map(errors -> shifted(scale, atNodes, errors, nodes))
            .toList();
    estimator = study.task().plugins().named(DensityEstimator.class, DensityEstimator.DEFAULT);
  }

  /** The distribution under the study's model. */
  public static OutputDistribution of(Study study) {
    return new OutputDistribution(study.snapshot());
  }

  /** The output's mean. */
  public Estimate mean() {
    return withInterval(EmpiricalDistribution::mean);
  }

  /** The output's standard deviation. */
  public Estimate sd() {
    Estimate sd = withInterval(EmpiricalDistribution::sd);
    return new Estimate(sd.value(), Math.max(0, sd.low()), sd.high());
  }

  /** The value that the output stays below with probability {@code p}. */
  public Estimate quantile(double p) {
    if (!(p > 0 && p < 1)) {
      throw new InvalidInputException("a quantile's probability must lie between 0 and 1: " + p);
    }
    return withInterval(distribution -> distribution.quantile(p));
  }

  /** The probability that the output is above {@code level}: a point of the exceedance curve. */
  public Estimate exceedance(double level) {
    double value = pooled.probabilityAbove(level);
    return new Estimate(
        value,
        Math.min(value, probabilityAbove(level, p -> quantile(p).low())),
        Math.max(value, probabilityAbove(level, p -> quantile(p).high())));
  }

  /** The probability density at each of these outputs, by a kernel estimate. */
  public List<Estimate> density(double... outputs) {
    Density best = smooth(pooled);
    Density reference = smooth(coarse);
    List<Density> others = paths.stream().map(this::smooth).toList();
    List<Density> replicateDensities = replicates.stream().map(this::smooth).toList();
    List<Estimate> estimates = new ArrayList<>();
    for (double y : outputs) {
      // The nodes' own estimate is oversmoothed, so only its change carries over: as a ratio where
      // it
      // is too high, which keeps the band above 0, and as a difference elsewhere.
      double value = best.at(y);
      double base = reference.at(y);
      double damping = base > value ? value / base : 1;
      double[] draws =
          others.stream().mapToDouble(other -> value + damping * (other.at(y) - base)).toArray();
      double[] repeated = replicateDensities.stream().mapToDouble(each -> each.at(y)).toArray();
      Estimate band = Estimate.around(value, SamplingError.addedTo(draws, repeated));
      estimates.add(new Estimate(value, Math.max(0, band.low()), band.high()));
    }
    return estimates;
  }

  @Override
  public String toString() {
    return "mean " + pooled.mean() + ", sd " + pooled.sd();
  }

  private Density smooth(EmpiricalDistribution distribution) {
    return estimator.estimate(distribution.values(), distribution.shares());
  }

  private Estimate withInterval(ToDoubleFunction<EmpiricalDistribution> statistic) {
    double value = statistic.applyAsDouble(pooled);
    double offset = value - statistic.applyAsDouble(coarse);
    double[] draws = paths.stream().mapToDouble(statistic).map(other -> other + offset).toArray();
    double[] repeated = replicates.stream().mapToDouble(statistic).toArray();
    return Estimate.around(value, SamplingError.addedTo(draws, repeated));
  }

  private static double probabilityAbove(double level, DoubleUnaryOperator quantile) {
    double low = -LARGEST_LOGIT;
    double high = LARGEST_LOGIT;
    while (high - low > 1e-3) {
      double middle = (low + high) / 2;
      if (quantile.applyAsDouble(1 / (1 + Math.exp(-middle))) > level) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return 1 / (1 + Math.exp(low));
  }

  private static EmpiricalDistribution shifted(
      OutputScale scale, double[] means, double[] errors, WeightedPoints nodes) {
    double[] outputs = new double[means.length];
    Arrays.setAll(outputs, i -> scale.toOutput(means[i] + errors[i]));
    return new EmpiricalDistribution(outputs, nodes.weights());
  }

  /** One point for each narrow range of outputs. The ranges hold ever less towards the tails. */
  private static WeightedPoints stratified(Points points, EmpiricalDistribution outputs) {
    int[] strata =
        IntStream.range(0, points.size()).map(place -> stratum(outputs.rank(place))).toArray();
    List<double[]> nodes = new ArrayList<>();
    List<Double> weights = new ArrayList<>();
    for (int start = 0, end = 0; start < strata.length; start = end) {
      double weight = 0;
      while (end < strata.length && strata[end] == strata[start]) {
        weight += outputs.shares()[end++];
      }
      int middle = start;
      for (double rest = weight / 2 - outputs.shares()[start]; rest > 0 && middle + 1 < end; ) {
        rest -= outputs.shares()[++middle];
      }
      nodes.add(points.row(outputs.originalIndex(middle)));
      weights.add(weight);
    }
    return new WeightedPoints(
        Points.of(points.dimension(), nodes), weights.stream().mapToDouble(w -> w).toArray());
  }

  private static int stratum(double rank) {
    double logit = Math.log(rank / Math.max(Double.MIN_NORMAL, 1 - rank));
    double inTails = (Math.max(-1, Math.min(1, logit / LARGEST_LOGIT)) + 1) / 2;
    return (int) (STRATA * (rank + 2 * inTails) / 3);
  }
}
