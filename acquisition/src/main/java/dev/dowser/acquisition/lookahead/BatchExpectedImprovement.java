package dev.dowser.acquisition.lookahead;

import dev.dowser.acquisition.Incumbent;
import dev.dowser.core.plugin.Options;
import dev.dowser.core.strategy.Situation;
import dev.dowser.core.task.Task;

/**
 * Parallel expected improvement (q-EI): E max(0, incumbent - the lowest f in the batch) (Wang,
 * Clark, Liu and Frazier 2020).
 */
public final class BatchExpectedImprovement extends JointStrategy {
  @Override
  public String name() {
    return "q-ei";
  }

  @Override
  public String summary() {
    return "The batch whose best point is expected to improve most on the incumbent";
  }

  @Override
  BatchUtility utility(Options options, Task task, Situation situation) {
    double incumbent = Incumbent.of(task, situation).value();
    return BatchUtility.improvement(situation.model(), situation.feasibility(), incumbent, name());
  }
}
