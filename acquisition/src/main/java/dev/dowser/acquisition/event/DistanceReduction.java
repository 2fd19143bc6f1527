package dev.dowser.acquisition.event;

import dev.dowser.acquisition.Score;
import dev.dowser.acquisition.candidate.ExclusionZones;
import dev.dowser.core.model.Model;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.task.Domain;
import dev.dowser.density.WeightedPoints;
import java.util.List;

/**
 * Replaces the correlations of a model that has none: Σ weight × (1 - d² / D²) over the nodes that
 * are nearer to the candidate, at d, than to any result, at D.
 */
final class DistanceReduction implements Score {
  private final Domain domain;
  private final List<double[]> nodes;
  private final double[] weights;
  private final double[] squaredGaps;

  DistanceReduction(Domain domain, Model model, WeightedPoints weighted) {
    this.domain = domain;
    nodes = weighted.points().rows();
    weights = weighted.weights();
    List<double[]> observed = model.observations().points().rows();
    squaredGaps =
        nodes.stream()
            .mapToDouble(node -> ExclusionZones.squaredGap(domain, node, observed))
            .toArray();
  }

  @Override
  public double[] at(Points candidates) {
    return candidates.rows().stream().mapToDouble(this::reduction).toArray();
  }

  @Override
  public Kind kind() {
    return Kind.GAIN;
  }

  @Override
  public List<double[]> hints() {
    return nodes;
  }

  private double reduction(double[] x) {
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      double squared = domain.squaredDistance(x, nodes.get(i));
      sum += squared < squaredGaps[i] ? weights[i] * (1 - squared / squaredGaps[i]) : 0;
    }
    return sum;
  }
}
