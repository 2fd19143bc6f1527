package dev.dowser.acquisition.zoom;

import dev.dowser.acquisition.basic.LogExpectedImprovement;
import dev.dowser.core.plugin.Options;
import dev.dowser.core.strategy.Proposal;
import dev.dowser.core.strategy.Strategy;
import dev.dowser.core.task.Task;
import java.util.List;

/**
 * The default optimiser. Its steps alternate between {@code log-ei} on the study's model, which
 * looks for other basins, and a {@link LocalStep}, which descends the best one further than a
 * single set of length scales allows. A noisy study takes only the first kind.
 */
public final class Zoom implements Strategy {
  @Override
  public String name() {
    return "zoom";
  }

  @Override
  public String summary() {
    return "Expected improvement, by turns over the whole space and in a close-up of the best point";
  }

  @Override
  public Proposer configure(Options options, Task task) {
    Proposer global =
        Strategy.named(task.plugins(), new LogExpectedImprovement().name())
            .configure(Options.NONE, task);
    if (task.isNoisy()) {
      return global;
    }
    LocalStep local = new LocalStep(task);
    return situation ->
        situation.step() % 2 == 1
            ? global.propose(situation)
            : local
                .take(situation)
                .map(point -> List.of(Proposal.of(point, name())))
                .orElseGet(() -> global.propose(situation));
  }
}
