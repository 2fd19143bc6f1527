package dev.dowser.core.failure;

import dev.dowser.core.floor.VarianceFloor;
import dev.dowser.core.model.Feasibility;
import dev.dowser.core.model.Gradients;
import dev.dowser.core.model.Model;
import dev.dowser.core.model.Moments;
import dev.dowser.core.model.Predictions;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.numerics.StandardNormal;
import java.util.Arrays;
import java.util.Optional;

/**
 * Φ(-μ / σ): the chance that a constraint's modelled residual is at most 0 (Gardner et al. 2014).
 */
public final class ProbabilityOfFeasibility implements Feasibility {

  private static final double DIFFERENCE_STEP = 1e-6;

  private final Model model;
  private final double limit;

  /** From a model of the residual. */
  public ProbabilityOfFeasibility(Model model) {
    this.model = model;
    double zero = model.observations().scale().toModel(0);
    // A warped scale may not reach as far as 0.
    double[] outputs = model.observations().outputs();
    limit =
        Double.isFinite(zero)
            ? zero
            : outputs[0] > 0
                ? Arrays.stream(model.observations().values()).min().orElseThrow() - 1
                : Arrays.stream(model.observations().values()).max().orElseThrow() + 1;
  }

  @Override
  public double[] logProbabilities(Points points) {
    Predictions predictions = model.predict(points);
    double[] logs = new double[points.size()];
    Arrays.setAll(
        logs,
        i ->
            StandardNormal.logCdf(
                (limit - predictions.means()[i]) / sd(predictions.variances()[i])));
    return logs;
  }

  @Override
  public double logProbability(double[] x, double[] gradient) {
    Optional<Gradients> slopes = model.capability(Gradients.class);
    if (slopes.isEmpty()) {
      return byDifferences(x, gradient);
    }
    double[] ofVariance = new double[x.length];
    Moments moments = slopes.get().predict(x, gradient, ofVariance);
    double sd = sd(moments.variance());
    double z = (limit - moments.mean()) / sd;
    double slope = -1 / (StandardNormal.cdfOverDensity(z) * sd);
    for (int axis = 0; axis < x.length; axis++) {
      gradient[axis] = slope * (gradient[axis] + z * ofVariance[axis] / (2 * sd));
    }
    return StandardNormal.logCdf(z);
  }

  private double byDifferences(double[] x, double[] gradient) {
    double[][] probes = new double[x.length + 1][];
    Arrays.setAll(probes, i -> x.clone());
    for (int axis = 0; axis < x.length; axis++) {
      probes[axis][axis] += DIFFERENCE_STEP;
    }
    double[] logs = logProbabilities(Points.of(probes));
    Arrays.setAll(gradient, axis -> (logs[axis] - logs[x.length]) / DIFFERENCE_STEP);
    return logs[x.length];
  }

  private static double sd(double variance) {
    return Math.sqrt(Math.max(variance, VarianceFloor.STANDARDIZING));
  }
}
