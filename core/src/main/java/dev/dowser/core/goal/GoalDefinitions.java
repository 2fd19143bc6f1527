package dev.dowser.core.goal;

import dev.dowser.core.design.DesignOutputs;
import dev.dowser.core.task.Goal;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/** The one place where each goal's definition is registered. */
public final class GoalDefinitions {
  private static final Map<Goal, Function<GoalOptions, GoalDefinition>> BY_GOAL =
      Map.of(
          Goal.MINIMIZE,
          options -> optimum(Goal.MINIMIZE, options),
          Goal.MAXIMIZE,
          options -> optimum(Goal.MAXIMIZE, options),
          Goal.DISTRIBUTION,
          UncertaintyPropagation::new,
          Goal.PARETO,
          ParetoOptimization::of,
          Goal.POSTERIOR,
          options ->
              options.observed().isEmpty()
                  ? DiscrepancyInference.of(options)
                  : Calibration.of(options));

  private GoalDefinitions() {}

  /** The definition of a goal with these options. */
  public static GoalDefinition of(Goal goal, GoalOptions options) {
    return Objects.requireNonNull(BY_GOAL.get(goal)).apply(options);
  }

  private static GoalDefinition optimum(Goal goal, GoalOptions options) {
    return options
        .design()
        .<GoalDefinition>map(
            problem ->
                new DesignUnderUncertainty(goal, new DesignOutputs(options.output(), problem)))
        .orElseGet(() -> new Optimization(goal, options.output()));
  }
}
