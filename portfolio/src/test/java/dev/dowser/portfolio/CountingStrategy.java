package dev.dowser.portfolio;

import dev.dowser.core.plugin.Options;
import dev.dowser.core.strategy.Proposal;
import dev.dowser.core.strategy.Strategy;
import dev.dowser.core.task.Memory;
import dev.dowser.core.task.Task;
import java.util.List;

/** A plugin's strategy, which counts its calls in its memory: the n-th proposes n / 100. */
public final class CountingStrategy implements Strategy {
  @Override
  public String name() {
    return "counting";
  }

  @Override
  public String summary() {
    return "Counts its calls";
  }

  @Override
  public Proposer configure(Options options, Task task) {
    return situation -> {
      double calls = situation.memory().get("calls").orElse(new double[1])[0] + 1;
      return List.of(
          Proposal.of(new double[] {calls / 100}, name())
              .withMemory(Memory.EMPTY.with("calls", calls)));
    };
  }
}
