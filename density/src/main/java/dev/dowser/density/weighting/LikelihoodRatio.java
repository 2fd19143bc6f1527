package dev.dowser.density.weighting;

import dev.dowser.core.model.Model;
import dev.dowser.core.model.NoModelException;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.simd.Vectors;
import dev.dowser.core.task.InputPrior;
import dev.dowser.density.Density;
import dev.dowser.density.DensityEstimator;
import dev.dowser.density.WeightedPoints;

/**
 * The likelihood ratio w(x) = p_x(x) / p_μ(μ(x)), large where a likely input gives a rare output
 * (Blanchard and Sapsis 2021). Here p_x is the prior on the unit cube, μ a model's mean, and p_μ
 * the density of μ under p_x, plus a floor that keeps w finite. So w is in the units of μ, and its
 * average over the cube is about the range of μ.
 */
public final class LikelihoodRatio {
  private final InputPrior prior;
  private final Density ofMean;
  private final double floor;
  private final WeightedPoints sample;

  LikelihoodRatio(
      Model model,
      InputPrior prior,
      WeightedPoints priorSample,
      DensityEstimator estimator,
      double floorPerSd) {
    this.prior = prior;
    double[] means = model.means(priorSample.points());
    double sd = standardDeviation(means, priorSample.weights());
    if (!Double.isFinite(sd)) {
      throw new NoModelException("its mean is not finite");
    }
    floor = floorPerSd / Math.max(sd, 1e-12);
    ofMean = estimator.estimate(means, priorSample.weights());
    double[] weights = priorSample.weights().clone();
    for (int i = 0; i < weights.length; i++) {
      weights[i] /= ofMean.at(means[i]) + floor;
    }
    sample = new WeightedPoints(priorSample.points(), weights);
  }

  /** log w at each point, given the model's mean there. */
  public double[] logAt(Points points, double[] means) {
    double[] logs = prior.logDensities(points);
    for (int i = 0; i < logs.length; i++) {
      logs[i] -= Math.log(ofMean.at(means[i]) + floor);
    }
    return logs;
  }

  /**
   * log w at {@code x}, given the model's mean and its gradient there; overwrites {@code gradient}
   * with ∇ log p_x - (p_μ' / p_μ) ∇μ.
   */
  public double logAt(double[] x, double mean, double[] meanGradient, double[] gradient) {
    double logPrior = prior.logDensity(x, gradient);
    double density = ofMean.at(mean) + floor;
    Vectors.addScaled(gradient, -ofMean.slope(mean) / density, meanGradient, x.length);
    return logPrior - Math.log(density);
  }

  /** Points whose weighted sum of any function f estimates the integral of f w over the cube. */
  public WeightedPoints sample() {
    return sample;
  }

  private static double standardDeviation(double[] values, double[] probabilities) {
    double mean = Vectors.dot(values, probabilities, values.length);
    double variance = 0;
    for (int i = 0; i < values.length; i++) {
      variance += probabilities[i] * (values[i] - mean) * (values[i] - mean);
    }
    return Math.sqrt(variance);
  }
}
