package dev.dowser.core.suggest;

import dev.dowser.core.Parameter;
import dev.dowser.core.Space;
import dev.dowser.core.domain.Subdomain;
import dev.dowser.core.output.OutputConstraints;
import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.core.task.Goal;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Refuses conditional parameters where a study cannot take them, and points out likely slips. */
final class ConditionChecks {
  // More probes see a rarer branch, and delay the first trial.
  private static final int PROBES = 2048;

  private ConditionChecks() {}

  /** Refuses them for a goal whose answer is a distribution over all the parameters. */
  static void requireFittingGoal(Space space, Goal goal) {
    List<Parameter> conditional = conditional(space);
    if (!conditional.isEmpty() && (goal == Goal.DISTRIBUTION || goal == Goal.POSTERIOR)) {
      throw new InvalidInputException(
          "parameters." + conditional.get(0).name() + ".when",
          ("does not go with the goal %s, which draws every parameter from its prior in every case;"
                  + " remove it, and let the simulator ignore the value where it does not apply")
              .formatted(goal));
    }
  }

  /** A note for each constraint that is sometimes waived, and each parameter that is never seen. */
  static List<String> notes(Space space, OutputConstraints onOutputs) {
    Set<String> conditional =
        new LinkedHashSet<>(conditional(space).stream().map(Parameter::name).toList());
    if (conditional.isEmpty()) {
      return List.of();
    }
    Set<String> notes = new LinkedHashSet<>();
    Stream.concat(Subdomain.constraintsOf(space.domain()).stream(), onOutputs.all().stream())
        .filter(each -> !each.conditionalNames().isEmpty())
        .forEach(
            each ->
                notes.add(
                    "the constraint \"%s\" does not apply where %s is inactive"
                        .formatted(each, String.join(" or ", each.conditionalNames()))));
    space
        .domain()
        .spread(PROBES, 0)
        .rows()
        .forEach(x -> conditional.removeAll(space.decode(x).values().keySet()));
    if (!conditional.isEmpty()) {
      notes.add(
          "never active at %s points spread over the space, so perhaps never tried: %s. Compare `when` with the bounds and constraints"
              .formatted(PROBES, String.join(", ", conditional)));
    }
    return List.copyOf(notes);
  }

  private static List<Parameter> conditional(Space space) {
    return space.parameters().stream().filter(each -> each.condition().isPresent()).toList();
  }
}
