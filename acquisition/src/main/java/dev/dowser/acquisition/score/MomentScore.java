package dev.dowser.acquisition.score;

import dev.dowser.core.floor.VarianceFloor;
import dev.dowser.core.model.Gradients;
import dev.dowser.core.model.Model;
import dev.dowser.core.model.Moments;
import dev.dowser.core.model.Predictions;
import dev.dowser.core.numerics.Points;

/** A score that depends on a point only through the model's mean and variance there. */
public record MomentScore(Model model, Kind kind, Formula formula) implements SmoothScore {

  /** A function of the mean and the variance, which is above 0. */
  @FunctionalInterface
  public interface Formula {
    /** The value, with its partial derivatives. */
    Partials at(double mean, double variance);
  }

  /** A formula's value, and its derivatives in the mean and in the variance. */
  public record Partials(double value, double byMean, double byVariance) {}

  @Override
  public double[] at(Points candidates) {
    Predictions predictions = model.predict(candidates);
    double[] scores = new double[candidates.size()];
    for (int i = 0; i < scores.length; i++) {
      scores[i] = evaluate(predictions.means()[i], predictions.variances()[i]).value();
    }
    return scores;
  }

  @Override
  public double at(Gradients slopes, double[] x, double[] gradient) {
    double[] ofVariance = new double[x.length];
    Moments moments = slopes.predict(x, gradient, ofVariance);
    Partials partials = evaluate(moments.mean(), moments.variance());
    for (int axis = 0; axis < x.length; axis++) {
      gradient[axis] =
          partials.byMean() * gradient[axis] + partials.byVariance() * ofVariance[axis];
    }
    return partials.value();
  }

  private Partials evaluate(double mean, double variance) {
    return formula.at(mean, Math.max(variance, VarianceFloor.POINTWISE));
  }
}
