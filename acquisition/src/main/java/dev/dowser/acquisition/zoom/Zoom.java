package dev.dowser.acquisition.zoom;

import dev.dowser.acquisition.basic.LogExpectedImprovement;
import dev.dowser.acquisition.strategy.AcquisitionStrategy;
import dev.dowser.core.goal.GoalDefinition;
import dev.dowser.core.plugin.Options;
import dev.dowser.core.strategy.Proposal;
import dev.dowser.core.strategy.Situation;
import dev.dowser.core.strategy.Strategy;
import dev.dowser.core.task.Task;
import java.util.List;
import java.util.Optional;

/**
 * The default optimiser. It {@linkplain StepShares shares its steps} between {@code log-ei} on the
 * study's model, which looks for other basins, and a {@link LocalStep}, which descends the best
 * one. Under noise, declared or evident, every step is by {@link AugmentedImprovement}.
 */
public final class Zoom implements Strategy {
  @Override
  public String name() {
    return "zoom";
  }

  @Override
  public String summary() {
    return "Expected improvement, over the whole space or close to the best point, whichever is succeeding";
  }

  @Override
  public List<String> surrogatesNeeded() {
    return List.of(LocalStep.SURROGATE);
  }

  @Override
  public Proposer configure(Options options, Task task) {
    Proposer noisy =
        new AcquisitionStrategy(new AugmentedImprovement()).configure(Options.NONE, task);
    if (task.isNoisy()) {
      return noisy;
    }
    Proposer global =
        Strategy.named(task.plugins(), new LogExpectedImprovement().name())
            .configure(Options.NONE, task);
    LocalStep local = new LocalStep(task);
    boolean isMaximizing = GoalDefinition.of(task).isMaximizing();
    return situation -> {
      NoiseCheck noise = new NoiseCheck(task, situation);
      if (noise.hasFoundNoise()) {
        return noisy.propose(situation);
      }
      Optional<Proposal> check = noise.due();
      if (check.isPresent()) {
        return List.of(check.get());
      }
      StepShares shares = new StepShares(situation.history(), isMaximizing);
      Optional<Proposal> near =
          opensBatch(situation) || shares.kindOf(situation.step()) == StepShares.Kind.LOCAL
              ? local.take(situation, name())
              : Optional.empty();
      return near.isPresent()
          ? List.of(shares.marked(near.get(), StepShares.Kind.LOCAL))
          : global.propose(situation).stream()
              .map(each -> shares.marked(each, StepShares.Kind.GLOBAL))
              .toList();
    };
  }

  // A batch opens with a local step, or a global point's exclusion zone could block the local one.
  private static boolean opensBatch(Situation situation) {
    return situation.count() > 1 && situation.pending().isEmpty();
  }
}
