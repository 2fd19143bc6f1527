package dev.dowser.sampling.design;

import dev.dowser.core.design.RunMap;
import dev.dowser.core.design.Scenarios;
import dev.dowser.core.numerics.Designs;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.numerics.StandardNormal;
import dev.dowser.core.simd.Vectors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Scenarios with weights. The array is shared: never write to it. */
public final class WeightedScenarios {
  private final Scenarios scenarios;
  private final double[] weights;

  /** Wraps a weight for each scenario. */
  public WeightedScenarios(Scenarios scenarios, double[] weights) {
    this.scenarios = scenarios;
    this.weights = weights;
  }

  /** An even sample of the prior, in antithetic pairs. Its first pairs are an even sample too. */
  public static WeightedScenarios ofPrior(RunMap map, int size, long seed) {
    Points half = normalScores(size / 2, map.dimension(), seed);
    double[][] columns = new double[map.dimension()][size];
    for (int axis = 0; axis < columns.length; axis++) {
      double[] column = half.column(axis);
      Arrays.setAll(columns[axis], i -> i % 2 == 0 ? column[i / 2] : -column[i / 2]);
    }
    return equally(map.scenarios(Points.ofColumns(columns)));
  }

  /** Evenly spread standard normal scores. */
  public static Points normalScores(int count, int dimension, long seed) {
    Points scores = Designs.sobol(count, dimension, seed);
    for (int axis = 0; axis < dimension; axis++) {
      double[] column = scores.column(axis);
      Arrays.setAll(column, i -> StandardNormal.quantile(column[i]));
    }
    return scores;
  }

  /** The scenarios. */
  public Scenarios scenarios() {
    return scenarios;
  }

  /** Their weights. */
  public double[] weights() {
    return weights;
  }

  /** The weighted sum of a value for each scenario. */
  public double sum(double[] values) {
    return Vectors.dot(weights, values, weights.length);
  }

  /** The level above which the values have this much weight, interpolated between mid-ranks. */
  public DoubleUnaryOperator upperQuantiles(double[] values) {
    int[] order = descending(values);
    return probability -> {
      double rank = weights[order[0]] / 2;
      for (int i = 1; i < order.length && rank < probability; i++) {
        double next = rank + (weights[order[i - 1]] + weights[order[i]]) / 2;
        if (next >= probability) {
          double share = (probability - rank) / (next - rank);
          return values[order[i - 1]] + share * (values[order[i]] - values[order[i - 1]]);
        }
        rank = next;
      }
      return values[order[rank < probability ? order.length - 1 : 0]];
    };
  }

  /** The first scenarios, with equal weights that sum to 1. */
  WeightedScenarios first(int count) {
    return equally(scenarios.select(IntStream.range(0, Math.min(count, weights.length)).toArray()));
  }

  /**
   * At most {@code count} scenarios by systematic resampling, with chances in proportion to these
   * masses. Their weights sum to 1.
   */
  WeightedScenarios resampled(double[] masses, int count) {
    double spacing = Arrays.stream(masses).sum() / count;
    if (!(spacing > 0)) {
      return first(count);
    }
    int[] hits = new int[masses.length];
    double passed = spacing / 2;
    for (int i = 0; i < masses.length; i++) {
      passed += masses[i];
      hits[i] = (int) (passed / spacing);
      passed -= hits[i] * spacing;
    }
    int[] kept = IntStream.range(0, hits.length).filter(i -> hits[i] > 0).toArray();
    return new WeightedScenarios(
        scenarios.select(kept),
        Arrays.stream(kept).mapToDouble(i -> hits[i] / (double) count).toArray());
  }

  /** The indices of some values, from the highest value to the lowest. */
  static int[] descending(double[] values) {
    return IntStream.range(0, values.length)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -values[i]))
        .mapToInt(i -> i)
        .toArray();
  }

  private static WeightedScenarios equally(Scenarios scenarios) {
    return new WeightedScenarios(
        scenarios,
        DoubleStream.generate(() -> 1.0 / scenarios.size()).limit(scenarios.size()).toArray());
  }
}
