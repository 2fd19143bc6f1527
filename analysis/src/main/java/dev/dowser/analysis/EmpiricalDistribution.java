package dev.dowser.analysis;

import java.util.Arrays;

/**
 * The empirical distribution of a weighted sample, with quantiles interpolated between mid-ranks.
 */
final class EmpiricalDistribution {
  private final int[] order;
  private final double[] values;
  private final double[] shares;
  // The probability below each value, with half of its own.
  private final double[] ranks;

  EmpiricalDistribution(double[] unsorted, double[] weights) {
    values = unsorted.clone();
    Arrays.sort(values);
    order = new int[values.length];
    int[] ties = new int[values.length];
    for (int i = 0; i < values.length; i++) {
      int first = countBelow(values, unsorted[i]);
      order[first + ties[first]++] = i;
    }
    double total = Arrays.stream(weights).sum();
    shares = new double[values.length];
    ranks = new double[values.length];
    double below = 0;
    for (int i = 0; i < values.length; i++) {
      shares[i] = weights[order[i]] / total;
      ranks[i] = below + shares[i] / 2;
      below += shares[i];
    }
  }

  static EmpiricalDistribution of(double[] values) {
    double[] weights = new double[values.length];
    Arrays.fill(weights, 1);
    return new EmpiricalDistribution(values, weights);
  }

  /** The numbers, in ascending order; not a copy. */
  double[] values() {
    return values;
  }

  /** Their probabilities; not a copy. */
  double[] shares() {
    return shares;
  }

  /** Where the number at this place was among those given. */
  int originalIndex(int place) {
    return order[place];
  }

  /** The probability below the number at this place, with half of its own. */
  double rank(int place) {
    return ranks[place];
  }

  double mean() {
    double middle = quantile(0.5);
    double sum = 0;
    for (int i = 0; i < values.length; i++) {
      sum += shares[i] * (values[i] - middle);
    }
    return middle + sum;
  }

  // Dividing by the range keeps the squares of outputs such as 1e200 finite.
  double sd() {
    double mean = mean();
    double range = Math.max(Double.MIN_NORMAL, values[values.length - 1] - values[0]);
    double sum = 0;
    for (int i = 0; i < values.length; i++) {
      double gap = (values[i] - mean) / range;
      sum += shares[i] * gap * gap;
    }
    return range * Math.sqrt(sum);
  }

  double quantile(double p) {
    int above = countBelow(ranks, p);
    if (above == 0 || above == values.length) {
      return values[Math.min(above, values.length - 1)];
    }
    double fraction = (p - ranks[above - 1]) / (ranks[above] - ranks[above - 1]);
    return values[above - 1] + fraction * (values[above] - values[above - 1]);
  }

  double probabilityAbove(double level) {
    double sum = 0;
    for (int i = values.length - 1; i >= 0 && values[i] > level; i--) {
      sum += shares[i];
    }
    return values[0] > level ? 1 : Math.min(1, sum);
  }

  private static int countBelow(double[] sorted, double limit) {
    int low = 0;
    int high = sorted.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (sorted[middle] < limit) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
