package dev.dowser.sampling.posterior;

import dev.dowser.core.numerics.Points;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;

/**
 * A path of likelihoods from a constant, at the power 0, to the true one at 1. A point is evaluated
 * once, to a summary from which its likelihood at any power is cheap.
 */
public interface TemperedLikelihood {
  /** The path L^power, from the finite logarithm of L at each of some points. */
  static TemperedLikelihood ofPowers(Function<Points, double[]> logLikelihood) {
    return new TemperedLikelihood() {
      @Override
      public double[][] summaries(Points points) {
        return Arrays.stream(logLikelihood.apply(points))
            .mapToObj(log -> new double[] {log})
            .toArray(double[][]::new);
      }

      @Override
      public double log(double[] summary, double power) {
        return power * summary[0];
      }
    };
  }

  /** The summary of each of some valid points. */
  double[][] summaries(Points points);

  /**
   * The finite log-likelihood at a power above 0, up to a constant that may depend on the power.
   */
  double log(double[] summary, double power);

  /**
   * A much cheaper likelihood that is close to this one near points with these summaries, and whose
   * {@link #log} also reads this one's summaries. It only proposes, so its errors cause no bias.
   */
  default Optional<TemperedLikelihood> approximation(double[][] typical) {
    return Optional.empty();
  }
}
