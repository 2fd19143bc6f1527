package dev.dowser.problems.builtin;

import dev.dowser.core.Space;
import dev.dowser.core.task.Event;
import dev.dowser.core.task.Goal;
import java.util.Optional;
import java.util.function.Supplier;

/** A function of random inputs, with a rare event whose probability is known. */
public abstract class KnownEvent extends BuiltInProblem {
  private final Event event;
  private final double probability;

  protected KnownEvent(
      String name, String summary, Supplier<Space> space, Event event, double probability) {
    super(name, summary, Goal.DISTRIBUTION, space);
    this.event = event;
    this.probability = probability;
  }

  @Override
  public final Optional<Event> event() {
    return Optional.of(event);
  }

  /** The true probability of the event under the priors. */
  public final double probability() {
    return probability;
  }
}
