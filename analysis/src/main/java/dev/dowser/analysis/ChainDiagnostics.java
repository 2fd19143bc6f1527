package dev.dowser.analysis;

import dev.dowser.core.numerics.StandardNormal;
import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.ranking.NaturalRanking;

/**
 * Convergence diagnostics of Markov chains: split R-hat and the bulk effective sample size, both on
 * the normal scores of the ranks (Vehtari et al. 2021).
 */
record ChainDiagnostics(double rhat, double ess) {
  // Stands in for infinity, when chains differ and none has moved.
  private static final double LARGEST_RHAT = 1000;

  /** Draw i belongs to chain i modulo {@code chains}, and each chain has at least four. */
  static ChainDiagnostics of(double[] draws, int chains) {
    if (StatUtils.min(draws) == StatUtils.max(draws)) {
      return new ChainDiagnostics(1, draws.length);
    }
    double[][] halves = split(normalScores(draws), chains);
    int length = halves[0].length;
    double[] means = Arrays.stream(halves).mapToDouble(StatUtils::mean).toArray();
    double within = autocovariance(halves, means, 0) * length / (length - 1);
    double pooled = within * (length - 1) / length + StatUtils.variance(means);

    // Geyer's initial monotone sequence: sum the autocorrelations in pairs while those stay
    // positive and fall.
    double autocorrelationTime = -1;
    double previous = Double.POSITIVE_INFINITY;
    for (int lag = 0; lag + 1 < length && previous > 0; lag += 2) {
      double first = lag == 0 ? within : autocovariance(halves, means, lag);
      double pair = 2 - (2 * within - first - autocovariance(halves, means, lag + 1)) / pooled;
      previous = Math.max(0, Math.min(previous, pair));
      autocorrelationTime += 2 * previous;
    }
    return new ChainDiagnostics(
        Math.min(LARGEST_RHAT, Math.sqrt(pooled / within)),
        (double) halves.length * length / Math.max(autocorrelationTime, 1));
  }

  private static double[] normalScores(double[] draws) {
    return Arrays.stream(new NaturalRanking().rank(draws))
        .map(rank -> StandardNormal.quantile((rank - 0.375) / (draws.length + 0.25)))
        .toArray();
  }

  private static double[][] split(double[] draws, int chains) {
    int length = draws.length / chains / 2;
    double[][] halves = new double[2 * chains][length];
    for (int t = 0; t < 2 * length; t++) {
      for (int chain = 0; chain < chains; chain++) {
        halves[2 * chain + t / length][t % length] = draws[t * chains + chain];
      }
    }
    return halves;
  }

  private static double autocovariance(double[][] chains, double[] means, int lag) {
    double sum = 0;
    for (int c = 0; c < chains.length; c++) {
      for (int t = lag; t < chains[c].length; t++) {
        sum += (chains[c][t] - means[c]) * (chains[c][t - lag] - means[c]);
      }
    }
    return sum / chains.length / chains[0].length;
  }
}
