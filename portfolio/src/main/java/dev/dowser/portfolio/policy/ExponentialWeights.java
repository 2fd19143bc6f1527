package dev.dowser.portfolio.policy;

import dev.dowser.core.plugin.Option;
import dev.dowser.core.plugin.OptionType;
import java.util.Arrays;

/**
 * Exponential weights (Hedge): probabilities (1 - u) exp(η g) / Σ exp(η g) + u / K for K members
 * with gains g and a uniform share u.
 *
 * @param eta the learning rate η
 */
record ExponentialWeights(double eta) {
  static final Option<Double> ETA =
      Option.of("eta", OptionType.between(0, 1e6), "how sharply the chances follow the gains")
          .orElse(1);

  double[] probabilities(double[] gains, double uniformShare) {
    double max = Arrays.stream(gains).max().orElseThrow();
    double[] weights = Arrays.stream(gains).map(gain -> Math.exp(eta * (gain - max))).toArray();
    double sum = Arrays.stream(weights).sum();
    return Arrays.stream(weights)
        .map(weight -> (1 - uniformShare) * weight / sum + uniformShare / gains.length)
        .toArray();
  }
}
