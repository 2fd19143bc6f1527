package dev.dowser.core.goal;

import dev.dowser.core.output.GoalOutputs;
import dev.dowser.core.output.NumberOutput;
import dev.dowser.core.settings.ProviderChoice;
import dev.dowser.core.system.SystemOutputs;
import dev.dowser.core.task.Goal;
import dev.dowser.core.task.Task;

/**
 * The goal distribution: the output's distribution under the prior, and an event's probability.
 *
 * @param isMainOutput false for an output that is only modelled for the sake of another question
 */
record UncertaintyPropagation(GoalOptions options, boolean isMainOutput) implements GoalDefinition {
  UncertaintyPropagation(GoalOptions options) {
    this(options, true);
  }

  @Override
  public Goal goal() {
    return Goal.DISTRIBUTION;
  }

  @Override
  public String description() {
    return options.system().isPresent()
        ? "a distribution whose event is a condition"
        : GoalDefinition.super.description();
  }

  @Override
  public void check(Task task, ProviderChoice surrogate) {
    if (outputs().names().size() > 1) {
      surrogate.refuseOutputUnits("an event of several outputs; remove it");
    }
  }

  @Override
  public GoalOutputs outputs() {
    return options
        .condition()
        .<GoalOutputs>map(event -> new SystemOutputs(options.output(), event))
        .orElseGet(() -> new NumberOutput(options.output(), false));
  }

  // An event's boundary is found sooner by the strategy than by a larger design.
  @Override
  public int initialSize(int dimension) {
    return Math.max(5, hasEvent() ? dimension + 1 : Optimization.usualInitialSize(dimension));
  }

  @Override
  public String defaultStrategy(String surrogate) {
    return hasEvent() ? "boundary" : "ivr-lw";
  }

  // Length scales that are too short spend runs on idle inputs, and pull the tails towards the
  // mean.
  @Override
  public boolean expectsSmoothness() {
    return isMainOutput && !hasEvent();
  }

  @Override
  public boolean studiesBothTails() {
    return true;
  }

  @Override
  public boolean integratesOverPrior() {
    return true;
  }

  @Override
  public StoppingRule stoppingRule(Targets targets) {
    if (!hasEvent() || targets.precision().isEmpty()) {
      return GoalDefinition.super.stoppingRule(targets);
    }
    targets.requireNoOptimum(goal());
    return new PrecisionRule(targets.precision().getAsDouble());
  }

  private boolean hasEvent() {
    return options.event().isPresent() || options.condition().isPresent();
  }
}
