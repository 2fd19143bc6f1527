package dev.dowser.gp.surrogate;

import dev.dowser.core.goal.GoalDefinition;
import dev.dowser.core.model.Observations;
import dev.dowser.core.numerics.Points;
import java.util.Arrays;

/**
 * The subset-of-data approximation. It picks the results that matter most to the goal, and then the
 * rest by farthest-point sampling.
 */
final class SubsetOfData {
  private SubsetOfData() {}

  static Observations of(Observations all, int size, GoalDefinition goal) {
    if (all.size() <= size) {
      return all;
    }
    int[] important = goal.byImportance(all.values());
    double[] squaredDistances = new double[all.size()];
    Arrays.fill(squaredDistances, Double.POSITIVE_INFINITY);
    int[] picked = new int[size];
    for (int k = 0; k < size; k++) {
      picked[k] = k < size / 3 ? important[k] : farthest(squaredDistances);
      updateDistances(squaredDistances, all.points(), picked[k]);
    }
    Arrays.sort(picked);
    return all.select(picked);
  }

  private static void updateDistances(double[] squaredDistances, Points points, int picked) {
    double[] squares = new double[squaredDistances.length];
    for (int axis = 0; axis < points.dimension(); axis++) {
      double[] column = points.column(axis);
      double centre = column[picked];
      for (int i = 0; i < squares.length; i++) {
        squares[i] += (column[i] - centre) * (column[i] - centre);
      }
    }
    for (int i = 0; i < squaredDistances.length; i++) {
      squaredDistances[i] = Math.min(squaredDistances[i], squares[i]);
    }
    squaredDistances[picked] = -1;
  }

  private static int farthest(double[] squaredDistances) {
    int farthest = 0;
    for (int i = 1; i < squaredDistances.length; i++) {
      if (squaredDistances[i] > squaredDistances[farthest]) {
        farthest = i;
      }
    }
    return farthest;
  }
}
