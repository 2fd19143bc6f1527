package dev.dowser.core.failure;

import dev.dowser.core.model.Feasibility;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.simd.Vectors;
import java.util.Arrays;
import java.util.List;

/** The product of several chances, which are taken to be independent. */
public record JointFeasibility(List<Feasibility> parts) implements Feasibility {
  @Override
  public double[] logProbabilities(Points points) {
    double[] sums = new double[points.size()];
    parts.forEach(part -> Vectors.addScaled(sums, 1, part.logProbabilities(points), sums.length));
    return sums;
  }

  @Override
  public double logProbability(double[] x, double[] gradient) {
    Arrays.fill(gradient, 0);
    double[] ofPart = new double[x.length];
    double sum = 0;
    for (Feasibility part : parts) {
      sum += part.logProbability(x, ofPart);
      Vectors.addScaled(gradient, 1, ofPart, x.length);
    }
    return sum;
  }

  @Override
  public boolean isCertain() {
    return parts.isEmpty();
  }
}
