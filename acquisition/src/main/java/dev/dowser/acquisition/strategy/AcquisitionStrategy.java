package dev.dowser.acquisition.strategy;

import dev.dowser.acquisition.Acquisition;
import dev.dowser.acquisition.Maximizer;
import dev.dowser.acquisition.Score;
import dev.dowser.acquisition.posterior.ExpectedIntegratedDeviation;
import dev.dowser.acquisition.score.AveragedScore;
import dev.dowser.core.plugin.Option;
import dev.dowser.core.plugin.Options;
import dev.dowser.core.strategy.Proposal;
import dev.dowser.core.strategy.Situation;
import dev.dowser.core.strategy.Strategy;
import dev.dowser.core.task.Task;
import java.util.List;

/** Proposes the point that an acquisition scores highest, one at a time. */
public record AcquisitionStrategy(Acquisition acquisition) implements Strategy {
  @Override
  public String name() {
    return acquisition.name();
  }

  @Override
  public String summary() {
    return acquisition.summary();
  }

  @Override
  public List<Option<?>> options() {
    return acquisition.options();
  }

  @Override
  public List<String> aliases() {
    return acquisition.aliases();
  }

  @Override
  public Proposer configure(Options options, Task task) {
    Acquisition.Scorer scorer = acquisition.configure(options, task);
    Maximizer maximizer = Maximizer.of(task);
    Proposer rule =
        situation -> {
          Situation believed = maximizer.conditionOnPending(situation);
          Score score = AveragedScore.prepare(scorer, believed);
          return maximizer.maximize(score, believed).stream()
              .map(point -> Proposal.of(point, name()).withMemory(score.memory()))
              .toList();
        };
    // The default for a discrepancy also checks its noise; the published rules stay as published.
    return acquisition instanceof ExpectedIntegratedDeviation && task.isNoisy()
        ? new ReplicatingProposer(rule, task)
        : rule;
  }

  @Override
  public String toString() {
    return acquisition.toString();
  }
}
