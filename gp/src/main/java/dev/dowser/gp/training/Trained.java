package dev.dowser.gp.training;

import dev.dowser.core.numerics.BoundedQuasiNewton;
import dev.dowser.core.numerics.SmoothFunction;
import dev.dowser.core.simd.Vectors;
import java.util.List;

/** A hypothesis with values for its hyperparameters, and the loss that they reach. */
public final class Trained {
  // The search's tolerance is relative to 1 + |value|, so shrinking the loss makes it absolute.
  private static final double SHRINK = 1e-4;
  private static final double NEGLIGIBLE_GAIN = 0.02;

  private final Hypothesis hypothesis;
  private final double[] theta;
  private final double loss;

  /** Values that are taken as they are. */
  public Trained(Hypothesis hypothesis, double[] theta, double loss) {
    this.hypothesis = hypothesis;
    this.theta = theta;
    this.loss = loss;
  }

  /** Descends from {@code start} for at most so many evaluations, the first of this length. */
  public static Trained descend(
      Hypothesis hypothesis, SmoothFunction loss, double[] start, double step, int evaluations) {
    List<Belief> beliefs = hypothesis.beliefs();
    BoundedQuasiNewton.Minimum minimum =
        BoundedQuasiNewton.within(
                beliefs.stream().mapToDouble(Belief::low).toArray(),
                beliefs.stream().mapToDouble(Belief::high).toArray())
            .firstStep(step)
            .evaluations(evaluations)
            .tolerance(SHRINK * NEGLIGIBLE_GAIN)
            .minimize(
                (theta, gradient) -> {
                  double value = loss.value(theta, gradient);
                  Vectors.scale(gradient, SHRINK, gradient.length);
                  return SHRINK * value;
                },
                start);
    return new Trained(hypothesis, minimum.point(), minimum.value() / SHRINK);
  }

  public Hypothesis hypothesis() {
    return hypothesis;
  }

  /** The hypothesis's vector; not a copy. */
  public double[] theta() {
    return theta;
  }

  /** Infinite if the covariances could not be factored. */
  public double loss() {
    return loss;
  }
}
