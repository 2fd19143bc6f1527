package dev.dowser.core.goal;

import dev.dowser.core.Study;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.output.GoalOutputs;
import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.core.prior.ScoreMap;
import dev.dowser.core.settings.ProviderChoice;
import dev.dowser.core.strategy.Strategy;
import dev.dowser.core.task.Domain;
import dev.dowser.core.task.Goal;
import dev.dowser.core.task.Task;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What one kind of study needs of the loop that serves them all. */
public interface GoalDefinition {
  /** The definition behind a task. Of one that is not a study's, only the goal is read. */
  static GoalDefinition of(Task task) {
    return task instanceof StudyTask known
        ? known.definition()
        : GoalDefinitions.of(task.goal(), GoalOptions.of(""));
  }

  /** Whether a task states an event, by a level or by a condition. */
  static boolean hasEvent(Task task) {
    return task.event().isPresent() || task.eventCondition().isPresent();
  }

  /** The goal, as users name it. */
  Goal goal();

  /** Whether higher outputs are the better ones. */
  default boolean isMaximizing() {
    return false;
  }

  /** This kind of study in a message, as in "does not go with ...". */
  default String description() {
    return "the goal " + goal();
  }

  /** What it needs of each result. */
  GoalOutputs outputs();

  /** Refuses other settings that do not go with this goal. */
  default void check(Task task, ProviderChoice surrogate) {}

  /** What the user should hear of its settings once, when the journal records them. */
  default List<String> notes() {
    return List.of();
  }

  /** The options of the default surrogate, unless the user says. */
  default Map<String, Object> surrogateDefaults(Task task) {
    return Map.of();
  }

  /** Whether constraints may read outputs. */
  default boolean constrainsOutputs() {
    return false;
  }

  /** How many space-filling trials come first, unless the user says. */
  int initialSize(int dimension);

  /** Valid points that fill space, if this goal has its own way to spread them. */
  default Optional<Points> spaceFilling(Domain domain, int count, long seed) {
    return Optional.empty();
  }

  /** Whether some inputs are chosen, while others scatter or are uncertain. */
  default boolean designsUnderUncertainty() {
    return false;
  }

  /** Whether the initial trials follow the prior, and not the bounds. */
  default boolean startsFromPrior() {
    return false;
  }

  /**
   * Whether the answer is an integral over the prior. Models and searches then work on its normal
   * scores, and the initial design covers it and its tails.
   */
  default boolean integratesOverPrior() {
    return false;
  }

  /** The coordinates in which to measure how far apart two points of a domain are. */
  default ScoreMap coordinates(Domain domain) {
    return integratesOverPrior() ? ScoreMap.of(domain) : ScoreMap.identity(domain.dimension());
  }

  /** The strategy, unless the user says. */
  String defaultStrategy(String surrogate);

  /**
   * The strategy, if it may serve this goal.
   *
   * @throws InvalidInputException if it may not
   */
  default Strategy admit(Strategy strategy) {
    return strategy;
  }

  /** Whether two runs at one point are taken to differ, unless the user says. */
  default boolean isNoisyByDefault() {
    return false;
  }

  /** Whether the answer's width follows from the noise, which must then be learned with care. */
  default boolean dependsOnNoise() {
    return false;
  }

  /** Whether what is modelled is a plain response, smoother than an objective with many optima. */
  default boolean expectsSmoothness() {
    return false;
  }

  /** Whether the highest values on the model's scale matter as much as the lowest. */
  default boolean studiesBothTails() {
    return false;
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
