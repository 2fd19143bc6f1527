package dev.dowser.problems;

import dev.dowser.core.StudyBuilder;
import java.util.Map;
import java.util.function.Consumer;

/**
 * A method under test: one way of running a study, compared with others in a {@link Comparison}.
 *
 * @param label its name in the measurements
 * @param settings chooses the strategy, the surrogate or anything else, after the comparison has
 *     applied the settings that all contenders share
 */
public record Contender(String label, Consumer<StudyBuilder> settings) {
  /** A strategy with its default options; "default" is the goal's default strategy. */
  public static Contender of(String strategy) {
    return of(strategy, strategy, Map.of());
  }

  /** A strategy with options, under a label; "default" is the goal's default strategy. */
  public static Contender of(String label, String strategy, Map<String, ?> options) {
    Map<String, ?> copy = Map.copyOf(options);
    return new Contender(
        label,
        study ->
            (strategy.equals("default") ? study : study.strategy(strategy)).strategyOptions(copy));
  }

  /** This contender with a surrogate of its own. */
  public Contender withSurrogate(String name, Map<String, ?> options) {
    Map<String, ?> copy = Map.copyOf(options);
    return new Contender(label, settings.andThen(study -> study.surrogate(name, copy)));
  }
}
