package dev.dowser.acquisition.posterior;

import dev.dowser.core.model.ApproximateLikelihood;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.numerics.Seeds;
import dev.dowser.core.numerics.StandardNormal;
import dev.dowser.core.task.Domain;
import dev.dowser.density.WeightedPoints;
import dev.dowser.sampling.posterior.PosteriorSampler;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A quadrature rule against the prior, up to a constant, whose points lie where the likelihood is
 * high or uncertain. They follow a posterior that fills a millionth of the box as well as one that
 * fills half of it.
 *
 * @param logWeights the logarithm of each point's weight
 */
record QuadratureNodes(Points points, List<LikelihoodMoments> moments, List<Double> logWeights) {
  // A larger pool places the nodes better, and takes longer to draw.
  private static final int POOL_PER_NODE = 4;

  // The sample size that each tempering stage keeps. It is low, for few stages and rough weights.
  private static final double EFFECTIVE_SHARE = 0.15;

  /**
   * Draws a pool from prior × √likelihood, which reaches as far out as the uncertainty does, and
   * thins it to nodes whose density is the prior times {@code exp(logImportance)}.
   */
  static QuadratureNodes draw(
      ApproximateLikelihood likelihood,
      Domain domain,
      ToDoubleFunction<LikelihoodMoments> logImportance,
      int count,
      long seed) {
    WeightedPoints pool =
        PosteriorSampler.of(
                domain,
                points -> Arrays.stream(likelihood.logAt(points)).map(log -> log / 2).toArray(),
                POOL_PER_NODE * count,
                EFFECTIVE_SHARE,
                1 + Math.min(8, domain.dimension()),
                Seeds.derive(seed, "pool"))
            .particles();
    Integer[] order = IntStream.range(0, pool.points().size()).boxed().toArray(Integer[]::new);
    arrange(order, 0, order.length, 0, pool.points());
    List<LikelihoodMoments> moments = LikelihoodMoments.at(pool.points(), likelihood);
    double[] importances = moments.stream().mapToDouble(logImportance).toArray();
    double[] logs =
        Arrays.stream(order)
            .mapToDouble(
                i ->
                    Math.log(pool.weights()[i])
                        + importances[i]
                        - StandardNormal.logCdf(moments.get(i).z()) / 2)
            .toArray();
    double offset = new SplittableRandom(Seeds.derive(seed, "nodes")).nextDouble();
    int[] picks =
        Arrays.stream(PosteriorSampler.resample(relative(logs), count, offset))
            .map(place -> order[place])
            .toArray();
    return new QuadratureNodes(
        pool.points().select(picks),
        Arrays.stream(picks).mapToObj(moments::get).toList(),
        Arrays.stream(picks).mapToObj(i -> -importances[i]).toList());
  }

  /** exp(log), over the largest of them. */
  private static double[] relative(double[] logs) {
    double top = Arrays.stream(logs).max().orElseThrow();
    return Arrays.stream(logs).map(log -> Math.exp(log - top)).toArray();
  }

  // In the order of a k-d tree's leaves, systematic resampling picks evenly from each region.
  private static void arrange(Integer[] order, int from, int to, int depth, Points points) {
    if (to - from > 2 * POOL_PER_NODE) {
      double[] along = points.column(depth % points.dimension());
      Arrays.sort(order, from, to, Comparator.comparingDouble(i -> along[i]));
      arrange(order, from, (from + to) / 2, depth + 1, points);
      arrange(order, (from + to) / 2, to, depth + 1, points);
    }
  }
}
