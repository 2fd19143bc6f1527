package dev.dowser.core.goal;

import dev.dowser.core.settings.Section;
import dev.dowser.core.settings.Settings;
import dev.dowser.core.task.Event;
import dev.dowser.core.task.Task;
import dev.dowser.core.task.ThresholdRule;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What the user said about the question, beside its goal.
 *
 * @param output the name of the output that it is about
 * @param event the event whose probability is wanted
 * @param threshold the discrepancy threshold, if it is a number
 * @param thresholdRule how the threshold is chosen otherwise
 */
public record GoalOptions(
    String output, Optional<Event> event, OptionalDouble threshold, ThresholdRule thresholdRule) {
  /** Nothing but the output's name. */
  public static GoalOptions of(String output) {
    return new GoalOptions(output, Optional.empty(), OptionalDouble.empty(), ThresholdRule.MODEL);
  }

  static GoalOptions of(Task task) {
    return new GoalOptions("y", task.event(), task.threshold(), task.thresholdRule());
  }

  /** Adds those that were given to the provenance. */
  public void addTo(Settings settings) {
    event.ifPresent(given -> settings.put(Section.EVENT, given));
    if (thresholdRule == ThresholdRule.RANGE) {
      settings.put(Section.THRESHOLD, "range");
    }
    threshold.ifPresent(given -> settings.put(Section.THRESHOLD, given));
  }
}
