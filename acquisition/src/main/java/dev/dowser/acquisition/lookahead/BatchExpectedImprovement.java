package dev.dowser.acquisition.lookahead;

import dev.dowser.acquisition.search.Incumbent;
import dev.dowser.core.plugin.Options;
import dev.dowser.core.strategy.Situation;
import dev.dowser.core.task.Task;

/** E max(0, incumbent - the lowest f in the batch) (Wang, Clark, Liu and Frazier 2020). */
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
  Outlook outlook(Options options, Task task, Situation situation) {
    double incumbent = Incumbent.of(situation, task.domain()).value();
    return Outlook.improvement(situation.model(), situation.feasibility(), incumbent, name());
  }
}
