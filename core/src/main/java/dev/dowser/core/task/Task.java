package dev.dowser.core.task;

import dev.dowser.core.numerics.Workers;
import dev.dowser.core.plugin.Plugins;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What stays the same throughout a study. {@code Study.task()} gives one to test a provider with.
 *
 * <p>Dowser implements this interface and may add methods to it.
 */
public interface Task {
  /** The question. Models minimise whatever it is: their output scale carries the sign. */
  Goal goal();

  /** Where points may lie. */
  Domain domain();

  /**
   * For a distribution, the event of interest, if it is a level of the output. Where the study
   * states an {@link #eventCondition}, its strategy gets the event that the condition's margin is
   * above 0, and that margin's model.
   */
  Optional<Event> event();

  /** For a distribution, an event that is more than a level of the output, as it was written. */
  default Optional<String> eventCondition() {
    return Optional.empty();
  }

  /**
   * For a posterior, the discrepancy threshold in the output's own units, if it was given. With a
   * bandwidth in its place, it is the discrepancy whose weight is one half.
   */
  OptionalDouble threshold();

  /** For a posterior, how the threshold is chosen if it was not given. */
  ThresholdRule thresholdRule();

  /** For a posterior, the measured data; none if the output is a discrepancy. */
  default List<Observed> observed() {
    return List.of();
  }

  /** For the goal pareto, its objectives, the minimised ones first; none for any other goal. */
  default List<Criterion> objectives() {
    return List.of();
  }

  /** Whether two runs at one point are known to give different results. */
  boolean isNoisy();

  /** The study's seed, for whatever is drawn once and used at every step. */
  long seed();

  /** The threads that computations may use. */
  Workers workers();

  /** Where to look for other providers. */
  Plugins plugins();

  /** Tells the user something worth knowing. A sentence that was just said is not repeated. */
  void note(String message);
}
