package dev.dowser.acquisition.lookahead;

import dev.dowser.acquisition.Incumbent;
import dev.dowser.acquisition.entropy.SampledOptima;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.plugin.Option;
import dev.dowser.core.strategy.Situation;
import dev.dowser.core.task.Task;
import java.util.ArrayList;
import java.util.List;

/**
 * The discretisation of the knowledge gradient: the points that may be recommended after the next
 * runs, besides those runs' own.
 */
final class Discretization {
  static final Option<Integer> OPTIMA = SampledOptima.option(32);
  // These points count as feasible, so their chance must be near the highest. A lower share reaches
  // closer to a constraint, but lets an infeasible point hide every real gain.
  private static final double LEAST_RELATIVE_CHANCE = 0.95;

  private Discretization() {}

  /** The minimum of the mean, the incumbent, and the minima of {@code count} drawn functions. */
  static Points draw(Task task, Situation situation, int count, String user) {
    SampledOptima optima = new SampledOptima(task, situation, LEAST_RELATIVE_CHANCE);
    List<double[]> points = new ArrayList<>();
    optima.draw(count, user).forEach(optimum -> points.add(optimum.point()));
    points.add(optima.ofMean(user).point());
    points.add(Incumbent.of(task, situation).point());
    return Points.of(task.domain().dimension(), points);
  }
}
