package dev.dowser.core.goal;

import dev.dowser.core.design.DesignProblem;
import dev.dowser.core.settings.Section;
import dev.dowser.core.settings.Settings;
import dev.dowser.core.system.SystemEvent;
import dev.dowser.core.task.Criterion;
import dev.dowser.core.task.Event;
import dev.dowser.core.task.Goal;
import dev.dowser.core.task.Observed;
import dev.dowser.core.task.ThresholdRule;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What the user said about the question, beside its goal.
 *
 * @param output the name of the output that it is about
 * @param event the event whose probability is wanted
 * @param condition that event, if it was written as a condition; it may be no level of the output
 * @param threshold the discrepancy threshold, if it is a number
 * @param thresholdRule how the threshold is chosen otherwise
 * @param bandwidth that of a Gaussian kernel in place of the threshold
 * @param observed the measured data
 * @param objectives the outputs that are traded against each other
 * @param design what is chosen and what is uncertain, if anything is
 */
public record GoalOptions(
    String output,
    Optional<Event> event,
    Optional<SystemEvent> condition,
    OptionalDouble threshold,
    ThresholdRule thresholdRule,
    OptionalDouble bandwidth,
    List<Observed> observed,
    List<Criterion> objectives,
    Optional<DesignProblem> design) {
  /** Nothing but the output's name. */
  public static GoalOptions of(String output) {
    return of(output, Optional.empty());
  }

  static GoalOptions of(String output, Optional<Event> event) {
    return new GoalOptions(
        output,
        event,
        Optional.empty(),
        OptionalDouble.empty(),
        ThresholdRule.MODEL,
        OptionalDouble.empty(),
        List.of(),
        List.of(),
        Optional.empty());
  }

  /** The event, if it is more than a level of the output. */
  public Optional<SystemEvent> system() {
    return condition.filter(any -> event.isEmpty());
  }

  /** Whether a threshold, or a rule other than the default, was given. */
  boolean hasThreshold() {
    return threshold.isPresent() || thresholdRule != ThresholdRule.MODEL;
  }

  /** Adds those that were given to the provenance. */
  public void addTo(Settings settings) {
    observed.forEach(each -> settings.put(Section.OBSERVED, each.output(), each));
    for (Criterion each : objectives) {
      settings.put(
          Section.OBJECTIVES, each.output(), each.isMaximized() ? Goal.MAXIMIZE : Goal.MINIMIZE);
      each.reference().ifPresent(given -> settings.put(Section.REFERENCE, each.output(), given));
    }
    event.ifPresent(given -> settings.put(Section.EVENT, given));
    system().ifPresent(given -> settings.put(Section.EVENT, given));
    if (thresholdRule == ThresholdRule.RANGE) {
      settings.put(Section.THRESHOLD, "range");
    }
    threshold.ifPresent(given -> settings.put(Section.THRESHOLD, given));
    bandwidth.ifPresent(given -> settings.put(Section.BANDWIDTH, given));
  }
}
