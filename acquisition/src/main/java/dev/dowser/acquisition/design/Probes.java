package dev.dowser.acquisition.design;

import dev.dowser.core.design.DesignProblem;
import dev.dowser.core.design.RunMap;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.simd.Vectors;
import dev.dowser.sampling.design.DesignSearch;
import dev.dowser.sampling.design.Measure;
import dev.dowser.sampling.design.WeightedScenarios;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Runs that do not trust the models, which can be sure and wrong.
 *
 * @param problem what is asked
 * @param target the design that is being settled
 * @param seed for the candidates
 */
record Probes(DesignProblem problem, DesignSearch.Candidate target, long seed) {
  // More candidates find a wider gap, and each costs a pass over the trials.
  private static final int CANDIDATES = 256;

  // Scores beyond the radius. A failure that begins further out hardly adds to a chance.
  private static final double BEYOND = 0.5;

  // With fewer designs than this that would be better, any design may be probed.
  private static final int FEWEST_BETTER = 8;

  /**
   * Looks for a further way to fail: the scenario of the target, within a ball of scores, that is
   * furthest from every run.
   */
  Optional<double[]> ofScenarios(RunChoice choice) {
    RunMap map = problem.map();
    List<double[]> scores =
        WeightedScenarios.normalScores(CANDIDATES, map.dimension(), seed).rows();
    SplittableRandom random = new SplittableRandom(seed);
    // With many inputs, most of the prior lies further out than a design point.
    double radius = Math.hypot(problem.radius() + BEYOND, Math.sqrt(map.dimension() - 1.0));
    for (double[] z : scores) {
      double length = Math.sqrt(Vectors.dot(z, z, z.length));
      Vectors.scale(z, radius * Math.pow(random.nextDouble(), 1.0 / z.length) / length, z.length);
    }
    return choice.furthest(
        map.runs(target.design(), map.scenarios(Points.of(map.dimension(), scores))));
  }

  /**
   * Looks for another basin: the run that best fills the gaps among the designs that would be
   * better.
   */
  Optional<double[]> ofDesigns(RunChoice choice, Measure statistic) {
    Points runs = problem.spread(CANDIDATES, seed);
    double[] values = statistic.response().means(runs);
    int[] better =
        IntStream.range(0, CANDIDATES)
            .filter(i -> statistic.sign() * values[i] < target.value(0))
            .toArray();
    return choice.mostCovering(better.length < FEWEST_BETTER ? runs : runs.select(better));
  }
}
