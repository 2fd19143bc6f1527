package dev.dowser.analysis;

import dev.dowser.core.numerics.Points;
import dev.dowser.core.task.Domain;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.special.Beta;

/**
 * How much of the prior a region may hold though none of n results lies in it. For draws from the
 * prior, the 95% binomial bound is 1 - 0.05^(1/n). A study's points are seldom such draws. So where
 * a part of the prior holds far fewer of them than its mass would give it, that part and the rest
 * are bounded apart, each by its own count.
 *
 * @param bound the largest such bound
 * @param isUneven whether any part had far too few results
 */
record UnseenMass(double bound, boolean isUneven) {
  // More points measure a part's mass better, and more centres find more gaps, at their product's
  // cost.
  private static final int PRIOR_POINTS = 4096;
  private static final int CENTRES = 32;
  // Hundreds of parts are tested, so a higher level would find fault with true draws too.
  private static final double SIGNIFICANCE = 1e-4;

  /**
   * The bound for results at these points. The parts tried are the prior's densest regions, the
   * half-spaces along each axis, and balls round the prior's mean and round draws from it.
   */
  static UnseenMass of(Domain domain, Points results, long seed) {
    Points prior = domain.samplePrior(PRIOR_POINTS, seed);
    Points all = prior.plus(results);
    List<double[]> orderings = new ArrayList<>();
    orderings.add(negated(domain.prior().logDensities(all)));
    double[] mean = new double[domain.dimension()];
    PriorMetric metric = new PriorMetric(prior);
    for (int axis = 0; axis < mean.length; axis++) {
      mean[axis] = Arrays.stream(prior.column(axis)).sum() / prior.size();
      orderings.add(all.column(axis));
      orderings.add(negated(all.column(axis)));
    }
    orderings.add(metric.squaredDistances(all, mean));
    for (int i = 0; i < Math.min(CENTRES, prior.size()); i++) {
      orderings.add(metric.squaredDistances(all, prior.row(i)));
    }
    double uneven =
        orderings.stream().mapToDouble(each -> splitBound(each, prior.size())).max().orElse(0);
    return new UnseenMass(Math.max(uneven, binomialBound(results.size())), uneven > 0);
  }

  /**
   * The largest bound among the parts where a score is below some limit; 0 if none lacks results.
   *
   * @param scores of the prior's draws, and then of the results
   */
  private static double splitBound(double[] scores, int draws) {
    double[] prior = Arrays.stream(scores, 0, draws).sorted().toArray();
    double[] results = Arrays.stream(scores, draws, scores.length).sorted().toArray();
    int n = results.length;
    double largest = 0;
    for (int count = 0, inside = 0; count < n; count++) {
      while (inside < draws && prior[inside] < results[count]) {
        inside++;
      }
      double mass = (double) inside / draws;
      // The regularised beta function is the binomial chance of at most this count.
      if (count < n * mass && Beta.regularizedBeta(1 - mass, n - count, count + 1) < SIGNIFICANCE) {
        largest =
            Math.max(largest, mass * binomialBound(count) + (1 - mass) * binomialBound(n - count));
      }
    }
    return largest;
  }

  private static double binomialBound(int count) {
    return count == 0 ? 1 : 1 - Math.pow(0.05, 1.0 / count);
  }

  private static double[] negated(double[] values) {
    return Arrays.stream(values).map(value -> -value).toArray();
  }
}
