package dev.dowser.analysis;

import dev.dowser.core.numerics.Points;
import java.util.Arrays;

/** The standardised Euclidean distance: each axis in units of the prior's standard deviation. */
final class PriorMetric {
  private final double[] sd;

  PriorMetric(Points priorDraws) {
    sd = new double[priorDraws.dimension()];
    Arrays.setAll(sd, axis -> EmpiricalDistribution.of(priorDraws.column(axis)).sd());
  }

  double[] squaredDistances(Points points, double[] centre) {
    double[] sums = new double[points.size()];
    for (int axis = 0; axis < centre.length; axis++) {
      double[] column = points.column(axis);
      for (int i = 0; i < sums.length && sd[axis] > 0; i++) {
        double gap = (column[i] - centre[axis]) / sd[axis];
        sums[i] += gap * gap;
      }
    }
    return sums;
  }
}
