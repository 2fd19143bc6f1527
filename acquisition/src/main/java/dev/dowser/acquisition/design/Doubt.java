package dev.dowser.acquisition.design;

import dev.dowser.core.numerics.Points;
import dev.dowser.core.simd.Vectors;
import dev.dowser.sampling.design.DesignSearch;
import dev.dowser.sampling.design.Expansion;
import dev.dowser.sampling.design.Influence;
import java.util.ArrayList;
import java.util.List;

/** The variance that is left in a design's measures, in units of the reliability index. */
final class Doubt {
  // More nodes describe a limit state better, and each is a candidate too.
  private static final int NODES = 48;

  // Errors that cancel in a measure still hide where a failure begins. More of this spreads the
  // runs along a limit state, and less keeps them at its likeliest point.
  private static final double POINTWISE = 0.3;

  // The statistic counts as if a chance cost at least this share of the output's spread. Less
  // resolves it to more digits before anything else is looked for.
  private static final double LEAST_PRICE = 0.05;

  // The standard deviation at which a design is settled: about 3% of a rare chance.
  private static final double SETTLED = 0.01;

  private final List<Influence> influences = new ArrayList<>();
  private final double[] units;
  private final boolean isSettled;

  Doubt(DesignSearch.Candidate design) {
    List<Expansion> expansions = design.expansions();
    units = expansions.stream().mapToDouble(Expansion::growth).toArray();
    units[0] = Math.max(LEAST_PRICE, design.price());
    double variance = 0;
    for (int i = 0; i < units.length; i++) {
      influences.add(expansions.get(i).influence(NODES, i > 0));
      variance += influences.get(i).variance() / (units[i] * units[i]);
    }
    isSettled = variance < SETTLED * SETTLED;
  }

  boolean isSettled() {
    return isSettled;
  }

  Points candidates() {
    return influences.stream().map(Influence::runs).reduce(Points::plus).orElseThrow();
  }

  /** How much of it a run at each point would remove. */
  double[] reductions(Points runs) {
    double[] sums = new double[runs.size()];
    for (int i = 0; i < units.length; i++) {
      Vectors.addScaled(
          sums,
          1 / (units[i] * units[i]),
          influences.get(i).reductions(runs, POINTWISE),
          sums.length);
    }
    return sums;
  }
}
