package org.example.plugin;

import dev.dowser.core.model.Observations;
import dev.dowser.core.task.Domain;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;

/**
 * An extremely randomised regression tree. Each node takes the best of a few random splits (Geurts,
 * Ernst and Wehenkel 2006).
 */
@FunctionalInterface
interface Tree {
  double at(double[] x);

  /** A tree of a bootstrap sample of the observations. */
  static Tree grow(Observations data, Domain domain, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return grow(data.select(random.ints(data.size(), 0, data.size()).toArray()), domain, random);
  }

  private static Tree grow(Observations data, Domain domain, SplittableRandom random) {
    Split best = null;
    for (int axis = 0; axis < domain.dimension(); axis++) {
      Split split = Split.draw(data, axis, domain.isCategorical(axis), random);
      if (split.separates() && (best == null || split.squaredError() < best.squaredError())) {
        best = split;
      }
    }
    if (best == null) {
      double mean = mean(data);
      return x -> mean;
    }
    int axis = best.axis();
    DoublePredicate goesLeft = best.goesLeft();
    Tree left = grow(best.left(), domain, random);
    Tree right = grow(best.right(), domain, random);
    return x -> (goesLeft.test(x[axis]) ? left : right).at(x);
  }

  private static double mean(Observations data) {
    return Arrays.stream(data.values()).average().orElseThrow();
  }

  /** A test on one axis, and the observations on each side of it. */
  record Split(int axis, DoublePredicate goesLeft, Observations left, Observations right) {
    static Split draw(Observations data, int axis, boolean categorical, SplittableRandom random) {
      double[] column = data.points().column(axis);
      double low = Arrays.stream(column).min().orElseThrow();
      double high = Arrays.stream(column).max().orElseThrow();
      double threshold = low + random.nextDouble() * (high - low);
      double choice = column[random.nextInt(column.length)];
      DoublePredicate test = categorical ? value -> value == choice : value -> value <= threshold;
      return new Split(axis, test, where(data, column, test), where(data, column, test.negate()));
    }

    boolean separates() {
      return left.size() > 0 && right.size() > 0;
    }

    // The squared error, but for a term that all splits share.
    double squaredError() {
      return -left.size() * Math.pow(mean(left), 2) - right.size() * Math.pow(mean(right), 2);
    }

    private static Observations where(Observations data, double[] column, DoublePredicate test) {
      return data.select(
          IntStream.range(0, column.length).filter(i -> test.test(column[i])).toArray());
    }
  }
}
