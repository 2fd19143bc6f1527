package dev.dowser.acquisition.zoom;

import dev.dowser.acquisition.basic.LogExpectedImprovement;
import dev.dowser.core.plugin.Options;
import dev.dowser.core.strategy.Proposal;
import dev.dowser.core.strategy.Situation;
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
  public List<String> surrogatesNeeded() {
    return List.of(LocalStep.SURROGATE);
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
        isLocal(situation)
            ? local
                .take(situation)
                .map(point -> List.of(Proposal.of(point, name())))
                .orElseGet(() -> global.propose(situation))
            : global.propose(situation);
  }

  // A batch opens with a local step, or a global point's exclusion zone could block the local one.
  private static boolean isLocal(Situation situation) {
    return situation.step() % 2 == 0 || (situation.count() > 1 && situation.pending().isEmpty());
  }
}
