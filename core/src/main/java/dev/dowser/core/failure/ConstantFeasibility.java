package dev.dowser.core.failure;

import dev.dowser.core.model.Feasibility;
import dev.dowser.core.numerics.Points;
import java.util.Arrays;

/** The same chance everywhere, for results that do not tell one place from another. */
public record ConstantFeasibility(double chance) implements Feasibility {
  @Override
  public double[] logProbabilities(Points points) {
    double[] logs = new double[points.size()];
    Arrays.fill(logs, Math.log(chance));
    return logs;
  }

  @Override
  public double logProbability(double[] x, double[] gradient) {
    Arrays.fill(gradient, 0);
    return Math.log(chance);
  }
}
