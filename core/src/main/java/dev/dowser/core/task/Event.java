package dev.dowser.core.task;

import dev.dowser.core.plugin.InvalidInputException;

/**
 * The output passing a level.
 *
 * @param level in the output's own units
 * @param isAbove whether the event is the output being above the level, rather than below it
 */
public record Event(double level, boolean isAbove) {
  /** Checks the level. */
  public Event {
    if (!Double.isFinite(level)) {
      throw new InvalidInputException(isAbove ? "above" : "below", "must be a finite number");
    }
  }

  /** The output exceeds {@code level}. */
  public static Event above(double level) {
    return new Event(level, true);
  }

  /** The output is under {@code level}. */
  public static Event below(double level) {
    return new Event(level, false);
  }

  /** Whether the event happens at this output. */
  public boolean holds(double output) {
    return isAbove ? output > level : output < level;
  }

  @Override
  public String toString() {
    return (isAbove ? "> " : "< ") + level;
  }
}
