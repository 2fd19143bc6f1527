package dev.dowser.core.goal;

import dev.dowser.core.Study;
import dev.dowser.core.constraint.Constraint;
import dev.dowser.core.constraint.ConstraintReader;
import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.core.task.Goal;
import dev.dowser.core.task.Task;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** What one kind of study needs of the loop that serves them all. */
public interface GoalDefinition {
  /** The definition behind a task. */
  static GoalDefinition of(Task task) {
    return task instanceof StudyTask known
        ? known.definition()
        : GoalDefinitions.of(task.goal(), GoalOptions.of(task));
  }

  /** The goal, as users name it. */
  Goal goal();

  /** Whether higher outputs are the better ones. */
  default boolean isMaximizing() {
    return false;
  }

  /** The outputs that each result must hold, the main one first. */
  List<String> outputs();

  /** Refuses a constraint that reads outputs, unless the goal can honour it. */
  default void checkConstraint(Constraint constraint, ConstraintReader reader) {
    reader.requireParameters(
        constraint, "only minimize and maximize can constrain outputs, and the goal is " + goal());
  }

  /** How many space-filling trials come first, unless the user says. */
  int initialSize(int dimension);

  /** The strategy, unless the user says. */
  String defaultStrategy(String surrogate);

  /** Whether two runs at one point are taken to differ, unless the user says. */
  default boolean isNoisyByDefault() {
    return false;
  }

  /** Whether the answer's width follows from the noise, which must then be learned with care. */
  default boolean dependsOnNoise() {
    return false;
  }

  /** Whether the highest values on the model's scale matter as much as the lowest. */
  default boolean studiesBothTails() {
    return false;
  }

  /** The indices of these values on the model's scale, those that matter most first. */
  default int[] byImportance(double[] values) {
    int[] rising =
        IntStream.range(0, values.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> values[i]))
            .mapToInt(i -> i)
            .toArray();
    return studiesBothTails()
        ? IntStream.range(0, rising.length)
            .map(k -> rising[k % 2 == 0 ? k / 2 : rising.length - 1 - k / 2])
            .toArray()
        : rising;
  }

  /** Whether the search model may trade accuracy elsewhere for accuracy near the optimum. */
  default boolean searchesLocally() {
    return false;
  }

  /**
   * The rule by which a run with these targets is done before its budget is.
   *
   * @throws InvalidInputException if the goal has no use for one of them
   */
  default StoppingRule stoppingRule(Targets targets) {
    targets.requireNone(goal());
    return StoppingRule.NEVER;
  }

  /** What the user should know when a run ends with these results. */
  default Optional<String> remarkAtEnd(Study study) {
    return Optional.empty();
  }
}
