package dev.dowser.acquisition.weighted;

import dev.dowser.acquisition.score.SmoothScore;
import dev.dowser.core.floor.VarianceFloor;
import dev.dowser.core.model.Gradients;
import dev.dowser.core.model.Model;
import dev.dowser.core.model.Moments;
import dev.dowser.core.model.Predictions;
import dev.dowser.core.numerics.Points;

/** A score that depends on a point through the model's mean and variance, and a weight w. */
record WeightedScore(Model model, PointWeight weight, Kind kind, Formula formula)
    implements SmoothScore {

  @FunctionalInterface
  interface Formula {
    Partials at(double mean, double variance, double logWeight);
  }

  record Partials(double value, double byMean, double byVariance, double byLogWeight) {}

  /** log(σ² w), since w spans too many orders of magnitude to maximise as it is. */
  static WeightedScore logVariance(Model model, PointWeight weight) {
    return new WeightedScore(
        model,
        weight,
        Kind.LOG_GAIN,
        (mean, variance, logWeight) ->
            new Partials(Math.log(variance) + logWeight, 0, 1 / variance, 1));
  }

  /** σ² w, times a volume. */
  static WeightedScore variance(Model model, PointWeight weight, double volume) {
    return new WeightedScore(
        model,
        weight,
        Kind.GAIN,
        (mean, variance, logWeight) -> {
          double mass = volume * Math.exp(logWeight);
          return new Partials(mass * variance, 0, mass, mass * variance);
        });
  }

  /** κ σ w - μ. */
  static WeightedScore confidenceBound(Model model, PointWeight weight, double kappa) {
    return new WeightedScore(
        model,
        weight,
        Kind.SIGNED,
        (mean, variance, logWeight) -> {
          double bonus = kappa * Math.sqrt(variance) * Math.exp(logWeight);
          return new Partials(bonus - mean, -1, bonus / (2 * variance), bonus);
        });
  }

  @Override
  public double[] at(Points candidates) {
    Predictions predictions = model.predict(candidates);
    double[] scores = weight.inBulk().logAt(candidates, predictions.means());
    for (int i = 0; i < scores.length; i++) {
      double variance = Math.max(predictions.variances()[i], VarianceFloor.POINTWISE);
      scores[i] = formula.at(predictions.means()[i], variance, scores[i]).value();
    }
    return scores;
  }

  @Override
  public double at(Gradients slopes, double[] x, double[] gradient) {
    double[] ofMean = new double[x.length];
    double[] ofVariance = new double[x.length];
    Moments moments = slopes.predict(x, ofMean, ofVariance);
    double logWeight = weight.withGradient().logAt(x, moments.mean(), ofMean, gradient);
    Partials partials =
        formula.at(
            moments.mean(), Math.max(moments.variance(), VarianceFloor.POINTWISE), logWeight);
    for (int axis = 0; axis < x.length; axis++) {
      gradient[axis] =
          partials.byMean() * ofMean[axis]
              + partials.byVariance() * ofVariance[axis]
              + partials.byLogWeight() * gradient[axis];
    }
    return partials.value();
  }
}
