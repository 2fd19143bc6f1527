package dev.dowser.acquisition.weighted;

import dev.dowser.acquisition.score.SmoothScore;
import dev.dowser.core.floor.VarianceFloor;
import dev.dowser.core.model.Gradients;
import dev.dowser.core.model.JointCovariance;
import dev.dowser.core.model.Model;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.simd.Vectors;
import dev.dowser.density.WeightedPoints;

/** Σ weight cov²(x, node) / (σ²(x) + noise): the variance that a run at x removes at the nodes. */
public final class NodeSum implements SmoothScore {

  /** An integral varies more gently than a pointwise score, so fewer candidates find its peaks. */
  static final int CANDIDATES = 512;

  private final Model model;
  private final JointCovariance.WithNodes covariance;
  private final double[] weights;
  private final double noise;

  NodeSum(Model model, JointCovariance joint, WeightedPoints nodes) {
    this(model, joint, nodes, 0);
  }

  /** The sum for a run whose noise has this variance. */
  public NodeSum(Model model, JointCovariance joint, WeightedPoints nodes, double noise) {
    this.noise = noise;
    this.model = model;
    covariance = joint.covarianceWith(nodes.points());
    weights = nodes.weights();
  }

  @Override
  public double[] at(Points candidates) {
    double[] variances = model.predict(candidates).variances();
    double[][] covariances = covariance.at(candidates);
    double[] scores = new double[variances.length];
    double[] weighted = new double[weights.length];
    for (int i = 0; i < scores.length; i++) {
      scores[i] =
          sumOfSquares(covariances[i], weighted)
              / Math.max(variances[i] + noise, VarianceFloor.COVARIANCE_RATIO);
    }
    return scores;
  }

  @Override
  public Model model() {
    return model;
  }

  @Override
  public Kind kind() {
    return Kind.GAIN;
  }

  @Override
  public int candidates() {
    return CANDIDATES;
  }

  @Override
  public double at(Gradients slopes, double[] x, double[] gradient) {
    int d = x.length;
    double variance = slopes.predict(x, new double[d], gradient).variance() + noise;
    double divisor = Math.max(variance, VarianceFloor.COVARIANCE_RATIO);
    double[] weighted = new double[weights.length];
    double score = sumOfSquares(covariance.at(x), weighted) / divisor;
    Vectors.scale(gradient, variance < divisor ? 0 : -score / divisor, d);
    Vectors.addScaled(gradient, 2 / divisor, covariance.gradient(x, weighted), d);
    return score;
  }

  // Overwrites the second array with weight × covariance.
  private double sumOfSquares(double[] covariances, double[] weighted) {
    for (int j = 0; j < weighted.length; j++) {
      weighted[j] = weights[j] * covariances[j];
    }
    return Vectors.dot(weighted, covariances, weighted.length);
  }
}
