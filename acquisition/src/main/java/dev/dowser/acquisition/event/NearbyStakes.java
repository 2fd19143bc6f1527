package dev.dowser.acquisition.event;

import dev.dowser.acquisition.Score;
import dev.dowser.acquisition.search.Vacancy;
import dev.dowser.core.model.Model;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.task.Domain;
import dev.dowser.density.WeightedPoints;
import java.util.List;

/**
 * Stands in for the correlations of a model that has none: a run is taken to help a node by as much
 * as it lies nearer to it than any result does.
 */
final class NearbyStakes implements Score {
  private final Domain domain;
  private final List<double[]> nodes;
  private final double[] stakes;
  private final double[] squaredGaps;

  NearbyStakes(Domain domain, Model model, WeightedPoints weighted) {
    this.domain = domain;
    nodes = weighted.points().rows();
    stakes = weighted.weights();
    List<double[]> observed = model.observations().points().rows();
    squaredGaps =
        nodes.stream().mapToDouble(node -> Vacancy.squaredGap(domain, node, observed)).toArray();
  }

  @Override
  public double[] at(Points candidates) {
    return candidates.rows().stream().mapToDouble(this::help).toArray();
  }

  @Override
  public Kind kind() {
    return Kind.GAIN;
  }

  @Override
  public List<double[]> hints() {
    return nodes;
  }

  private double help(double[] x) {
    double sum = 0;
    for (int i = 0; i < stakes.length; i++) {
      double squared = domain.squaredDistance(x, nodes.get(i));
      sum += squared < squaredGaps[i] ? stakes[i] * (1 - squared / squaredGaps[i]) : 0;
    }
    return sum;
  }
}
