package dev.dowser.acquisition.basic;

import dev.dowser.acquisition.candidate.ExclusionZones;
import dev.dowser.core.plugin.Options;
import dev.dowser.core.strategy.Proposal;
import dev.dowser.core.strategy.Strategy;
import dev.dowser.core.task.Task;

/**
 * Random search: draws each point uniformly from the valid ones that are not taken. It fits no
 * model.
 */
public final class RandomSearch implements Strategy {
  // Tries at a point that is not taken, before the choice is left to the study.
  private static final int DRAWS = 64;

  @Override
  public String name() {
    return "random";
  }

  @Override
  public String summary() {
    return "Uniformly random points";
  }

  @Override
  public boolean servesSeveralObjectives() {
    return true;
  }

  @Override
  public Proposer configure(Options options, Task task) {
    // Each point of a freshly scrambled design is uniform.
    return situation ->
        task.domain().spread(DRAWS, situation.seed()).rows().stream()
            .filter(new ExclusionZones(task, situation)::admits)
            .limit(1)
            .map(point -> Proposal.of(point, name()))
            .toList();
  }
}
