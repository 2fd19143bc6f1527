package dev.dowser.gp.training;

import dev.dowser.core.numerics.BoundedQuasiNewton;
import dev.dowser.core.numerics.SmoothFunction;
import dev.dowser.core.simd.Vectors;
import java.util.List;

/** Values of some hyperparameters, and the loss that they reach. */
public final class HyperparameterFit {
  // The search's tolerance is relative to 1 + |value|, so shrinking the loss makes it absolute.
  private static final double LOSS_SCALE = 1e-4;

  // Training stops when a step gains fewer nats than this: evaluations against the fit.
  private static final double NEGLIGIBLE_GAIN = 0.02;

  private final Hyperparameters hyperparameters;
  private final double[] theta;
  private final double loss;

  /** Values that are taken as they are. */
  public HyperparameterFit(Hyperparameters hyperparameters, double[] theta, double loss) {
    this.hyperparameters = hyperparameters;
    this.theta = theta;
    this.loss = loss;
  }

  /** Descends from {@code start} for at most so many evaluations, the first of this length. */
  public static HyperparameterFit descend(
      Hyperparameters hyperparameters,
      SmoothFunction loss,
      double[] start,
      double step,
      int evaluations) {
    List<Hyperprior> hyperpriors = hyperparameters.hyperpriors();
    BoundedQuasiNewton.Minimum minimum =
        BoundedQuasiNewton.within(
                hyperpriors.stream().mapToDouble(Hyperprior::low).toArray(),
                hyperpriors.stream().mapToDouble(Hyperprior::high).toArray())
            .firstStep(step)
            .evaluations(evaluations)
            .tolerance(LOSS_SCALE * NEGLIGIBLE_GAIN)
            .minimize(
                (theta, gradient) -> {
                  double value = loss.value(theta, gradient);
                  Vectors.scale(gradient, LOSS_SCALE, gradient.length);
                  return LOSS_SCALE * value;
                },
                start);
    return new HyperparameterFit(hyperparameters, minimum.point(), minimum.value() / LOSS_SCALE);
  }

  public Hyperparameters hyperparameters() {
    return hyperparameters;
  }

  /** The values, in the order of {@link Hyperparameters}; not a copy. */
  public double[] theta() {
    return theta;
  }

  /** Infinite if the covariances could not be factored. */
  public double loss() {
    return loss;
  }
}
