package dev.dowser.acquisition.entropy;

import dev.dowser.acquisition.score.SmoothScore;
import dev.dowser.core.model.Gradients;
import dev.dowser.core.model.Model;
import dev.dowser.core.model.Moments;
import dev.dowser.core.model.Predictions;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.simd.Vectors;
import java.util.Arrays;
import java.util.List;

/**
 * The mutual information with the optimum's place: the average of ½ log((σ² + noise) / (σ² given
 * the optimum + noise)), in nats.
 */
record OptimumInformation(Model model, List<ConditionedOnOptimum> optima) implements SmoothScore {
  // Keeps the information finite for an exact model.
  private static final double LEAST_NOISE = 1e-10;

  @Override
  public double[] at(Points candidates) {
    Predictions predictions = model.predict(candidates);
    double[] noise = candidates.rows().stream().mapToDouble(this::noise).toArray();
    double[] scores = new double[candidates.size()];
    for (ConditionedOnOptimum optimum : optima) {
      double[][] covariances = optimum.nodes().at(candidates);
      for (int i = 0; i < scores.length; i++) {
        double variance = predictions.variances()[i];
        double lost =
            optimum.at(predictions.means()[i], variance, covariances[i], noise[i]).varianceLost();
        scores[i] += share(lost, variance, noise[i]);
      }
    }
    return scores;
  }

  @Override
  public Kind kind() {
    return Kind.GAIN;
  }

  @Override
  public int candidates() {
    return 512;
  }

  @Override
  public double at(Gradients slopes, double[] x, double[] gradient) {
    double[] ofMean = new double[x.length];
    double[] ofVariance = new double[x.length];
    Moments moments = slopes.predict(x, ofMean, ofVariance);
    double noise = noise(x);
    double total = moments.variance() + noise;
    Arrays.fill(gradient, 0);
    double score = 0;
    for (ConditionedOnOptimum optimum : optima) {
      ConditionedOnOptimum.Effect effect =
          optimum.at(moments.mean(), moments.variance(), optimum.nodes().at(x), noise);
      double lost = effect.varianceLost();
      score += share(lost, moments.variance(), noise);
      double byLost = 0.5 / optima.size() / Math.max(total - lost, noise);
      Vectors.addScaled(gradient, byLost * effect.byMean(), ofMean, x.length);
      Vectors.addScaled(
          gradient, byLost * (effect.byVariance() - lost / total), ofVariance, x.length);
      Vectors.addScaled(
          gradient, byLost, optimum.nodes().gradient(x, effect.byCovariances()), x.length);
    }
    return score;
  }

  private double share(double lost, double variance, double noise) {
    double within = Math.max(0, Math.min(lost, variance));
    return -Math.log1p(-within / (variance + noise)) / 2 / optima.size();
  }

  private double noise(double[] x) {
    return Math.max(model.noiseVariance(x), LEAST_NOISE);
  }
}
