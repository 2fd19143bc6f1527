package dev.dowser.core.goal;

import dev.dowser.core.output.GoalOutputs;
import dev.dowser.core.output.NumberOutput;
import dev.dowser.core.task.Goal;

/** The goal distribution: the output's distribution under the prior, and an event's probability. */
record UncertaintyPropagation(GoalOptions options) implements GoalDefinition {
  @Override
  public Goal goal() {
    return Goal.DISTRIBUTION;
  }

  @Override
  public GoalOutputs outputs() {
    return new NumberOutput(options.output(), false);
  }

  // An event's boundary is found sooner by the strategy than by a larger design.
  @Override
  public int initialSize(int dimension) {
    return Math.max(
        5, options.event().isPresent() ? dimension + 1 : Optimization.usualInitialSize(dimension));
  }

  @Override
  public String defaultStrategy(String surrogate) {
    return options.event().isPresent() ? "boundary" : "ivr-lw";
  }

  @Override
  public boolean studiesBothTails() {
    return true;
  }
}
