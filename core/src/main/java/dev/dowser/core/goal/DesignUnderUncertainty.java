package dev.dowser.core.goal;

import dev.dowser.core.design.DesignOutputs;
import dev.dowser.core.design.DesignProblem;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.core.settings.ProviderChoice;
import dev.dowser.core.strategy.Strategy;
import dev.dowser.core.task.Domain;
import dev.dowser.core.task.Goal;
import dev.dowser.core.task.Task;
import dev.dowser.core.text.Decimals;
import java.util.List;
import java.util.Optional;

/**
 * The goals minimize and maximize, where some inputs vary by chance.
 *
 * @param goal which of the two
 * @param outputs what is modelled, with the problem
 */
public record DesignUnderUncertainty(Goal goal, DesignOutputs outputs) implements GoalDefinition {
  /** The one strategy that serves it. */
  public static final String STRATEGY = "robust-design";

  /** The definition behind a task, if it is of this kind. */
  public static Optional<DesignUnderUncertainty> of(Task task) {
    return GoalDefinition.of(task) instanceof DesignUnderUncertainty design
        ? Optional.of(design)
        : Optional.empty();
  }

  /** The problem. */
  public DesignProblem problem() {
    return outputs.problem();
  }

  @Override
  public boolean isMaximizing() {
    return goal == Goal.MAXIMIZE;
  }

  @Override
  public boolean designsUnderUncertainty() {
    return true;
  }

  @Override
  public String description() {
    return "the goal " + goal + " under uncertainty";
  }

  @Override
  public void check(Task task, ProviderChoice surrogate) {
    if (outputs.names().size() > 1) {
      surrogate.refuseOutputUnits("a design with several outputs; remove it");
    }
  }

  @Override
  public List<String> notes() {
    return problem().level().stream()
        .filter(level -> isMaximizing() ? level > 0.5 : level < 0.5)
        .mapToObj(
            level ->
                "statistic = %s optimises the lucky side of %s; for a value that most parts %s, take %s"
                    .formatted(
                        Decimals.exact(level),
                        outputs.main(),
                        isMaximizing() ? "reach" : "stay under",
                        Decimals.rounded(1 - level, 6)))
        .toList();
  }

  @Override
  public int initialSize(int dimension) {
    return Optimization.usualInitialSize(dimension);
  }

  @Override
  public Optional<Points> spaceFilling(Domain domain, int count, long seed) {
    List<double[]> valid =
        problem().spread(count, seed).rows().stream()
            .flatMap(run -> domain.nearest(run).stream())
            .toList();
    return valid.size() == count
        ? Optional.of(Points.of(domain.dimension(), valid))
        : Optional.empty();
  }

  @Override
  public boolean integratesOverPrior() {
    return true;
  }

  @Override
  public boolean studiesBothTails() {
    return true;
  }

  @Override
  public String defaultStrategy(String surrogate) {
    return STRATEGY;
  }

  @Override
  public Strategy admit(Strategy strategy) {
    if (!strategy.name().equals(STRATEGY)) {
      throw new InvalidInputException(
          "%s cannot tell the design from what is uncertain, and does not go with %s; remove it, for %s"
              .formatted(strategy.name(), description(), STRATEGY));
    }
    return strategy;
  }

  @Override
  public StoppingRule stoppingRule(Targets targets) {
    if (targets.isEmpty() && targets.precision().isEmpty()) {
      return StoppingRule.NEVER;
    }
    throw new InvalidInputException(
        targets.target().isPresent()
            ? "target"
            : targets.patience().isPresent() ? "patience" : "precision",
        "does not go with %s, which uses its whole budget; remove it".formatted(description()));
  }
}
