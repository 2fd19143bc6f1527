package dev.dowser.acquisition.calibration;

import dev.dowser.core.calibration.FeatureModel;
import dev.dowser.core.model.JointCovariance;
import dev.dowser.core.model.Model;
import dev.dowser.core.model.Predictions;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.simd.Vectors;
import dev.dowser.sampling.calibration.EmulatedLikelihood;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;

/**
 * Picks candidates one by one, each where the emulator's variance over the errors', summed over the
 * features, is largest after allowing for the chance of a failed run. A pick or a pending point
 * lowers the variances near it as a run there would, by one step of a pivoted Cholesky
 * factorisation.
 */
final class VarianceRanking {
  // Without covariances, a pick discounts the candidates within about this share of their spread.
  private static final double PENALTY_RADIUS = 0.25;
  // Only the latest pending points count, which bounds the cost of a very large batch.
  private static final int MOST_PENDING = 128;

  private final Points nodes;
  private final List<double[]> rows;
  private final int candidates;
  private final List<FeatureVariances> features = new ArrayList<>();
  private final double[] discounts;
  private final double squaredRadius;

  VarianceRanking(EmulatedLikelihood likelihood, Points draws, List<double[]> pending) {
    candidates = draws.size();
    nodes =
        draws.plus(
            Points.of(
                draws.dimension(),
                pending.subList(Math.max(0, pending.size() - MOST_PENDING), pending.size())));
    rows = nodes.rows();
    discounts = new double[nodes.size()];

    squaredRadius =
        PENALTY_RADIUS
            * PENALTY_RADIUS
            * IntStream.range(0, nodes.dimension())
                .mapToDouble(axis -> StatUtils.populationVariance(nodes.column(axis)))
                .sum();
    if (candidates == 0) {
      return;
    }
    double[][] summaries = likelihood.summaries(nodes);
    Arrays.setAll(discounts, i -> likelihood.feasibility(summaries[i]));
    List<double[]> errors = Arrays.stream(summaries).map(likelihood::irreducibleVariances).toList();
    for (FeatureModel feature : likelihood.emulator().features()) {
      int k = features.size();
      features.add(
          new FeatureVariances(feature, errors.stream().mapToDouble(each -> each[k]).toArray()));
    }
    IntStream.range(candidates, nodes.size()).forEach(this::condition);
  }

  /** Up to so many different candidates. */
  List<double[]> pick(int count) {
    List<double[]> picks = new ArrayList<>();
    List<Integer> left = new ArrayList<>(IntStream.range(0, candidates).boxed().toList());
    while (picks.size() < count && !left.isEmpty()) {
      Integer best = Collections.max(left, Comparator.comparingDouble(this::score));
      left.remove(best);
      picks.add(rows.get(best));
      if (picks.size() < count) {
        condition(best);
      }
    }
    return picks;
  }

  private double score(int node) {
    double sum = 0;
    for (FeatureVariances feature : features) {
      sum += feature.weights[node] * feature.variances[node];
    }
    return discounts[node] * sum;
  }

  // Under noise one run barely lowers a variance, so the discount also serves to spread a batch.
  private void condition(int node) {
    features.forEach(feature -> feature.condition(node));
    double[] x = rows.get(node);
    for (int i = 0; i < candidates; i++) {
      double distance = MathArrays.distance(x, rows.get(i));
      discounts[i] *= squaredRadius > 0 ? -Math.expm1(-distance * distance / squaredRadius) : 1;
    }
  }

  /** One feature's variance at each node, on its model's scale. */
  private final class FeatureVariances {
    private final Model model;
    private final double[] variances;
    private final double[] weights;
    private final List<double[]> factors = new ArrayList<>();
    private JointCovariance.@Nullable WithNodes covariance;

    FeatureVariances(FeatureModel feature, double[] errorVariances) {
      model = feature.model();
      Predictions predictions = model.predict(nodes);
      variances = predictions.variances();
      weights = new double[variances.length];
      Arrays.setAll(weights, i -> feature.squaredSlope(predictions.means()[i]) / errorVariances[i]);
    }

    void condition(int node) {
      if (covariance == null) {
        covariance =
            model
                .capability(JointCovariance.class)
                .map(each -> each.covarianceWith(nodes))
                .orElse(null);
      }
      double pivot = variances[node] + model.noiseVariance(rows.get(node));
      if (covariance == null || !(pivot > 0)) {
        return;
      }
      double[] column = covariance.at(rows.get(node));
      factors.forEach(earlier -> Vectors.addScaled(column, -earlier[node], earlier, column.length));
      for (int i = 0; i < column.length; i++) {
        // Rounding can make a nearly certain model's covariances exceed its variances.
        double most = Math.sqrt(variances[i]);
        column[i] = Math.max(-most, Math.min(most, column[i] / Math.sqrt(pivot)));
        variances[i] = Math.max(0, variances[i] - column[i] * column[i]);
      }
      factors.add(column);
    }
  }
}
