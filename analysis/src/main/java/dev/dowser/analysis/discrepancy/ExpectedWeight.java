package dev.dowser.analysis.discrepancy;

import dev.dowser.core.goal.GaussianKernel;
import dev.dowser.core.model.OutputScale;
import dev.dowser.core.numerics.StandardNormal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/**
 * The mean of a Gaussian kernel's weight, for a discrepancy that is normal on the model's scale.
 * That scale may be warped, so the weight's logarithm is interpolated linearly on it, and each
 * piece has a closed integral. So the error depends neither on the noise nor on the bandwidth.
 */
final class ExpectedWeight {
  // The knots start out doubling, between these numbers of bandwidths. Below the first the weight
  // counts as constant, and above the last as 0.
  private static final double FIRST_KNOT = 1.0 / 32;
  private static final double LAST_KNOT = 1024;
  // The error of the log weight, over 1 + its size. Less needs more pieces at every prediction.
  private static final double TOLERANCE = 2e-3;
  // A piece whose peak lies this far below the highest, in nats, adds nothing.
  private static final double NEGLIGIBLE = 12;

  private final double[] knots;
  private final double[] logWeights;

  ExpectedWeight(GaussianKernel kernel, OutputScale scale) {
    DoubleUnaryOperator logWeight = value -> kernel.logWeight(scale.toOutput(value));
    List<Double> found = new ArrayList<>();
    DoubleStream.iterate(FIRST_KNOT, u -> u <= LAST_KNOT, u -> 2 * u)
        .map(u -> scale.toModel(u * kernel.bandwidth()))
        .filter(Double::isFinite)
        .distinct()
        .forEach(knot -> extend(found, knot, logWeight));
    knots = found.stream().mapToDouble(knot -> knot).toArray();
    logWeights = DoubleStream.of(knots).map(logWeight).toArray();
  }

  /** The logarithm of the mean weight; finite even where that underflows. */
  double log(double mean, double sd) {
    double below = logWeights[0] + StandardNormal.logCdf((knots[0] - mean) / sd);
    double top = below;
    double[] peaks = new double[knots.length - 1];
    int end = 0;
    for (; end < peaks.length && logWeights[end] > top - NEGLIGIBLE; end++) {
      double at = Math.max(knots[end], Math.min(knots[end + 1], centre(end, mean, sd)));
      double z = (at - mean) / sd;
      peaks[end] = logWeights[end] + slope(end) * (at - knots[end]) - z * z / 2;
      top = Math.max(top, peaks[end]);
    }
    double sum = Math.exp(below - top);
    for (int k = 0; k < end; k++) {
      if (peaks[k] > top - NEGLIGIBLE) {
        double centre = centre(k, mean, sd);
        sum +=
            Math.exp(peaks[k] - top)
                * massOverPeak((knots[k] - centre) / sd, (knots[k + 1] - centre) / sd);
      }
    }
    return top + Math.log(Math.max(sum, Double.MIN_NORMAL));
  }

  // Adds a knot, after as many before it as the tolerance needs.
  private static void extend(List<Double> knots, double next, DoubleUnaryOperator logWeight) {
    if (!knots.isEmpty()) {
      double last = knots.get(knots.size() - 1);
      double middle = (last + next) / 2;
      double exact = logWeight.applyAsDouble(middle);
      double linear = (logWeight.applyAsDouble(last) + logWeight.applyAsDouble(next)) / 2;
      if (last < middle && middle < next && Math.abs(exact - linear) > TOLERANCE * (1 - exact)) {
        extend(knots, middle, logWeight);
        extend(knots, next, logWeight);
        return;
      }
    }
    knots.add(next);
  }

  private double slope(int piece) {
    return (logWeights[piece + 1] - logWeights[piece]) / (knots[piece + 1] - knots[piece]);
  }

  // A normal density times an exponential is a normal density with this mean.
  private double centre(int piece, double mean, double sd) {
    return mean + slope(piece) * sd * sd;
  }

  // Φ(b) - Φ(a), over the highest exp(-z² / 2) between a and b, so that nothing underflows.
  private static double massOverPeak(double a, double b) {
    if (a > 0) {
      return massOverPeak(-b, -a);
    }
    if (b > 0) {
      return StandardNormal.cdf(b) - StandardNormal.cdf(a);
    }
    double fall = Math.exp((b - a) * (b + a) / 2);
    return (StandardNormal.cdfOverDensity(b) - fall * StandardNormal.cdfOverDensity(a))
        / Math.sqrt(2 * Math.PI);
  }
}
