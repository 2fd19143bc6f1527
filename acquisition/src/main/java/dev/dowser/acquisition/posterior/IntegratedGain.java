package dev.dowser.acquisition.posterior;

import dev.dowser.acquisition.Score;
import dev.dowser.core.floor.VarianceFloor;
import dev.dowser.core.model.Gradients;
import dev.dowser.core.model.JointCovariance;
import dev.dowser.core.model.Model;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.numerics.SmoothFunction;
import dev.dowser.core.simd.Vectors;
import java.util.Optional;

/**
 * A score that sums the expected gain of a run at fixed nodes. The run moves the mean at node j by
 * a standard normal draw times the shift cov(node j, x) / √(v(x) + noise).
 */
record IntegratedGain(Model model, JointCovariance.WithNodes covariance, Formula formula)
    implements Score {

  // Each candidate costs a sum over all nodes, so few dimensions get few candidates.
  private static final int CANDIDATES_PER_PAIR_OF_AXES = 128;

  /** A gain as a function of the shifts. */
  @FunctionalInterface
  interface Formula {
    /** The gain; overwrites {@code slopes} with its derivative in each shift. */
    double at(double[] shifts, double[] slopes);
  }

  @Override
  public double[] at(Points candidates) {
    double[][] covariances = covariance.at(candidates);
    double[] variances = model.predict(candidates).variances();
    double[] gains = new double[candidates.size()];
    double[] slopes = new double[gains.length == 0 ? 0 : covariances[0].length];
    for (int i = 0; i < gains.length; i++) {
      double spread = spread(candidates.row(i), variances[i]);
      Vectors.scale(covariances[i], 1 / Math.sqrt(spread), slopes.length);
      gains[i] = formula.at(covariances[i], slopes);
    }
    return gains;
  }

  @Override
  public Kind kind() {
    return Kind.GAIN;
  }

  @Override
  public int candidates() {
    return Math.min(
        1024, CANDIDATES_PER_PAIR_OF_AXES * (1 + model.observations().points().dimension() / 2));
  }

  @Override
  public Optional<SmoothFunction> smooth() {
    return model.capability(Gradients.class).map(each -> (x, gradient) -> at(each, x, gradient));
  }

  private double at(Gradients gradients, double[] x, double[] gradient) {
    double[] ofVariance = new double[x.length];
    double spread = spread(x, gradients.predict(x, gradient, ofVariance).variance());
    double[] shifts = covariance.at(x);
    Vectors.scale(shifts, 1 / Math.sqrt(spread), shifts.length);
    double[] slopes = new double[shifts.length];
    double gain = formula.at(shifts, slopes);
    double bySpread = -Vectors.dot(slopes, shifts, shifts.length) / (2 * spread);
    double[] ofCovariances = covariance.gradient(x, slopes);
    double[] ofNoise = PosteriorAcquisition.noiseGradient(model, x);
    for (int axis = 0; axis < x.length; axis++) {
      gradient[axis] =
          ofCovariances[axis] / Math.sqrt(spread) + bySpread * (ofVariance[axis] + ofNoise[axis]);
    }
    return gain;
  }

  private double spread(double[] x, double variance) {
    return Math.max(variance + model.noiseVariance(x), VarianceFloor.STANDARDIZING);
  }
}
