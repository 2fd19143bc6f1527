package dev.dowser.gp.surrogate;

import dev.dowser.core.model.Observations;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.task.Goal;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Picks the observations that matter most: the lowest values, for a distribution the highest too,
 * and then whichever point is farthest from those picked, again and again.
 */
final class Subset {
  private Subset() {}

  static Observations of(Observations all, int size, Goal goal) {
    if (all.size() <= size) {
      return all;
    }
    int[] byValue =
        IntStream.range(0, all.size())
            .boxed()
            .sorted(Comparator.comparingDouble(i -> all.values()[i]))
            .mapToInt(i -> i)
            .toArray();
    double[] gaps = new double[all.size()];
    Arrays.fill(gaps, Double.POSITIVE_INFINITY);
    int[] picked = new int[size];
    for (int k = 0; k < size; k++) {
      if (k >= size / 3) {
        picked[k] = widest(gaps);
      } else if (goal == Goal.DISTRIBUTION) {
        picked[k] = byValue[k % 2 == 0 ? k / 2 : all.size() - 1 - k / 2];
      } else {
        picked[k] = byValue[k];
      }
      narrow(gaps, all.points(), picked[k]);
    }
    Arrays.sort(picked);
    return all.select(picked);
  }

  private static void narrow(double[] gaps, Points points, int picked) {
    double[] squares = new double[gaps.length];
    for (int axis = 0; axis < points.dimension(); axis++) {
      double[] column = points.column(axis);
      double centre = column[picked];
      for (int i = 0; i < squares.length; i++) {
        squares[i] += (column[i] - centre) * (column[i] - centre);
      }
    }
    for (int i = 0; i < gaps.length; i++) {
      gaps[i] = Math.min(gaps[i], squares[i]);
    }
    gaps[picked] = -1;
  }

  private static int widest(double[] gaps) {
    int widest = 0;
    for (int i = 1; i < gaps.length; i++) {
      if (gaps[i] > gaps[widest]) {
        widest = i;
      }
    }
    return widest;
  }
}
