package dev.dowser.acquisition.lookahead;

import dev.dowser.acquisition.entropy.SampledOptima;
import dev.dowser.acquisition.search.Incumbent;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.plugin.Option;
import dev.dowser.core.strategy.Situation;
import dev.dowser.core.task.Task;
import java.util.ArrayList;
import java.util.List;

/** The points that may be recommended after the next runs, besides those runs' own. */
final class Shortlist {
  static final Option<Integer> OPTIMA = SampledOptima.option(32);
  // The shortlist counts as feasible, so only runs past its edge could beat a doubtful one.
  private static final double NEARLY_SURE = 0.95;

  private Shortlist() {}

  /** The minimum of the mean, the incumbent, and the minima of {@code count} drawn functions. */
  static Points draw(Task task, Situation situation, int count, String user) {
    SampledOptima optima = new SampledOptima(task, situation, NEARLY_SURE);
    List<double[]> points = new ArrayList<>();
    optima.draw(count, user).forEach(optimum -> points.add(optimum.point()));
    points.add(optima.ofMean(user).point());
    points.add(Incumbent.of(situation, task.domain()).point());
    return Points.of(task.domain().dimension(), points);
  }
}
