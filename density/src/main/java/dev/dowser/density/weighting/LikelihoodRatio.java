package dev.dowser.density.weighting;

import dev.dowser.core.model.Model;
import dev.dowser.core.model.NoModelException;
import dev.dowser.core.model.OutputScale;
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
  // A larger one follows a long tail further, and leaves fewer runs for the bulk.
  private static final double LARGEST_STRETCH = 10;
  // Of a central difference on the model's scale, whose values have a spread of about 1.
  private static final double STEP = 1e-3;

  private final InputPrior prior;
  private final Density ofMean;
  private final double floor;
  private final WeightedPoints sample;
  private final OutputScale scale;
  private final double[] means;
  private final double averageMean;

  LikelihoodRatio(
      Model model,
      InputPrior prior,
      WeightedPoints priorSample,
      DensityEstimator estimator,
      double floorPerSd) {
    this.prior = prior;
    scale = model.observations().scale();
    means = model.means(priorSample.points());
    averageMean = Vectors.dot(means, priorSample.weights(), means.length);
    double sd = standardDeviation(means, averageMean, priorSample.weights());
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

  /**
   * As {@link #sample}, for a variance that is to count in the output's units. A warp compresses a
   * long tail, so each weight gains the square of the factor by which undoing it stretches that
   * point's value more than the average value. No weight falls.
   */
  public WeightedPoints sampleForOutputVariance() {
    if (scale instanceof OutputScale.Linear) {
      return sample;
    }
    double usual = rise(averageMean);
    double[] weights = sample.weights().clone();
    for (int i = 0; i < weights.length; i++) {
      double stretch = Math.min(LARGEST_STRETCH, rise(means[i]) / usual);
      weights[i] *= stretch > 1 ? stretch * stretch : 1;
    }
    return new WeightedPoints(sample.points(), weights);
  }

  private double rise(double value) {
    return scale.toOutput(value + STEP) - scale.toOutput(value - STEP);
  }

  private static double standardDeviation(double[] values, double mean, double[] probabilities) {
    double variance = 0;
    for (int i = 0; i < values.length; i++) {
      variance += probabilities[i] * (values[i] - mean) * (values[i] - mean);
    }
    return Math.sqrt(variance);
  }
}
