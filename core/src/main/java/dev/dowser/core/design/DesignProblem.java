package dev.dowser.core.design;

import dev.dowser.core.numerics.Designs;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.numerics.StandardNormal;
import dev.dowser.core.task.Domain;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;

/**
 * A design under uncertainty, as it was stated.
 *
 * @param map the designs, and the runs that each leads to
 * @param level that of the output's quantile which is optimised; empty for its mean
 * @param chances the limits on chances
 */
public record DesignProblem(RunMap map, OptionalDouble level, List<ChanceConstraint> chances) {
  // Runs that fill space reach about this many standard deviations, if no limit asks for more.
  private static final double LEAST_RADIUS = 2;

  /** The outputs that the chances read, in order. */
  public List<String> constrainedOutputs() {
    return chances.stream().flatMap(each -> each.event().outputs().stream()).distinct().toList();
  }

  /** Whether the answer depends on rare scenarios, and not on a mean alone. */
  public boolean hasTails() {
    return level.isPresent() || !chances.isEmpty();
  }

  /** The distance, in normal scores, of the rarest inputs that decide the answer. */
  public double radius() {
    return DoubleStream.concat(
            chances.stream().mapToDouble(ChanceConstraint::failureLimit),
            level.stream().map(given -> Math.min(given, 1 - given)))
        .map(p -> -StandardNormal.quantile(p))
        .reduce(LEAST_RADIUS, Math::max);
  }

  /** Runs of evenly spread designs, whose scores are widened to reach the {@link #radius}. */
  public Points spread(int count, long seed) {
    Domain designs = map.designs().domain();
    Points even = Designs.latinHypercube(count, designs.dimension() + map.dimension(), seed);
    List<double[]> chosen =
        designs.isConstrained()
            ? designs.spread(count, seed).rows()
            : even.rows().stream()
                .map(row -> designs.nearest(Arrays.copyOf(row, designs.dimension())).orElseThrow())
                .toList();
    double widening = Math.sqrt(1 + 0.5 * radius() * radius() / map.dimension());
    List<double[]> runs = new ArrayList<>();
    for (int i = 0; i < chosen.size(); i++) {
      double[] scores =
          Arrays.stream(even.row(i))
              .skip(designs.dimension())
              .map(u -> widening * StandardNormal.quantile(u))
              .toArray();
      runs.add(map.runs(chosen.get(i), map.scenarios(Points.of(scores))).row(0));
    }
    return Points.of(map.runs().domain().dimension(), runs);
  }
}
