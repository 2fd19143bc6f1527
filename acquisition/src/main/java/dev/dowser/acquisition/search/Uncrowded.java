package dev.dowser.acquisition.search;

import dev.dowser.core.model.Feasibility;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.simd.Vectors;

/** A feasibility that also falls to 0 at pending points, for a model that cannot see those. */
record Uncrowded(Feasibility feasibility, Vacancy vacancy) implements Feasibility {
  @Override
  public double[] logProbabilities(Points points) {
    double[] logs = feasibility.logProbabilities(points);
    double[] unused = new double[points.dimension()];
    for (int i = 0; i < logs.length; i++) {
      logs[i] += vacancy.logRoom(points.row(i), unused);
    }
    return logs;
  }

  @Override
  public double logProbability(double[] x, double[] gradient) {
    double[] ofRoom = new double[x.length];
    double log = feasibility.logProbability(x, gradient) + vacancy.logRoom(x, ofRoom);
    Vectors.addScaled(gradient, 1, ofRoom, x.length);
    return log;
  }
}
