package dev.dowser.gp.bound;

import dev.dowser.core.model.Observations;
import dev.dowser.core.model.Predictions;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.numerics.Workers;
import dev.dowser.core.simd.Vectors;
import dev.dowser.gp.kernel.KernelSum;
import dev.dowser.gp.posterior.ExactPosterior;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The ordinary process with one more, noiseless, observation: the pin. Its mean at x is linear in
 * the pin's value, with the slope τ(x).
 */
final class PinnedProcess {
  private final ExactPosterior posterior;
  private final int pin;
  private final Workers workers;
  private final Observations observations;
  private final double[] weights;
  private final KernelSum slope;

  private PinnedProcess(ExactPosterior posterior, int pin, Workers workers) {
    this.posterior = posterior;
    this.pin = pin;
    this.workers = workers;
    double[] unit = new double[posterior.observations().size()];
    unit[pin] = 1;
    weights = posterior.factor().solve(unit);
    slope = new KernelSum(posterior.centres(), weights);
    observations = posterior.observations().select(unpinned().toArray());
  }

  static PinnedProcess of(ExactPosterior plain, double[] x, double value, Workers workers) {
    double jitter = EvidenceGain.JITTER * plain.prior().covariance().variance();
    return new PinnedProcess(
        plain.conditionedOn(x, value, jitter), plain.observations().size(), workers);
  }

  PinnedProcess conditionedOn(double[] x, double value, double noiseVariance) {
    return new PinnedProcess(posterior.conditionedOn(x, value, noiseVariance), pin, workers);
  }

  ExactPosterior posterior() {
    return posterior;
  }

  /** The real ones, without the pin. */
  Observations observations() {
    return observations;
  }

  /** τ at each point. */
  double[] slopes(Points points) {
    return slope.at(points, workers);
  }

  /** Returns {@code times} τ(x), and adds the gradient of that. */
  double addSlope(double[] x, double times, double[] gradient) {
    double[] ofSlope = new double[x.length];
    double value = slope.at(x, ofSlope);
    Vectors.addScaled(gradient, times, ofSlope, x.length);
    return times * value;
  }

  /** Each real observation, predicted from the pin and the others. */
  Predictions leaveOneOut() {
    Predictions all = posterior.leaveOneOut();
    return new Predictions(withoutPin(all.means()), withoutPin(all.variances()));
  }

  /** The τ of the predictions of {@link #leaveOneOut}, which have these variances. */
  double[] leaveOneOutSlopes(double[] variances) {
    double[] slopes = withoutPin(weights);
    Arrays.setAll(slopes, i -> -slopes[i] * variances[i]);
    return slopes;
  }

  private double[] withoutPin(double[] values) {
    return unpinned().mapToDouble(i -> values[i]).toArray();
  }

  private IntStream unpinned() {
    return IntStream.range(0, weights.length).filter(i -> i != pin);
  }
}
