package dev.dowser.acquisition.candidate;

import dev.dowser.core.model.Feasibility;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.simd.Vectors;

/**
 * Local penalisation: a feasibility that also falls to 0 at pending points, for a model that cannot
 * be conditioned on them.
 */
public record LocalPenalization(Feasibility feasibility, ExclusionZones zones)
    implements Feasibility {
  @Override
  public double[] logProbabilities(Points points) {
    double[] logs = feasibility.logProbabilities(points);
    double[] unused = new double[points.dimension()];
    for (int i = 0; i < logs.length; i++) {
      logs[i] += zones.logPenalty(points.row(i), unused);
    }
    return logs;
  }

  @Override
  public double logProbability(double[] x, double[] gradient) {
    double[] ofPenalty = new double[x.length];
    double log = feasibility.logProbability(x, gradient) + zones.logPenalty(x, ofPenalty);
    Vectors.addScaled(gradient, 1, ofPenalty, x.length);
    return log;
  }
}
