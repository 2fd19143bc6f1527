package dev.dowser.core;

import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One run of the simulator, as it stood when the study was last asked. */
public final class Trial {
  private final int number;
  private final Point point;
  private final Origin origin;
  private final Status status;
  private final @Nullable Outcome outcome;
  private final Map<String, String> tags;

  Trial(
      int number,
      Point point,
      Origin origin,
      Status status,
      @Nullable Outcome outcome,
      Map<String, String> tags) {
    this.number = number;
    this.point = point;
    this.origin = origin;
    this.status = status;
    this.outcome = outcome;
    this.tags = tags;
  }

  /** Where a trial stands. Later releases may add constants. */
  public enum Status {
    /** Its outcome is awaited. */
    PENDING,
    /** It has a result. */
    DONE,
    /** It ended without a result. */
    FAILED,
    /** It was withdrawn by {@link Study#cancel}: it teaches nothing, and spends no budget. */
    CANCELLED;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** Its number; the first is 1. */
  public int number() {
    return number;
  }

  /** The parameters' values. */
  public Point point() {
    return point;
  }

  /** How it came to be. */
  public Origin origin() {
    return origin;
  }

  /** Where it stands. */
  public Status status() {
    return status;
  }

  /** What came of it; empty if it is pending or cancelled. The study's own output comes first. */
  public Optional<Outcome> outcome() {
    return Optional.ofNullable(outcome);
  }

  /**
   * The study's output.
   *
   * @throws IllegalStateException unless the trial is done
   */
  public double value() {
    if (outcome == null || outcome.outputs().isEmpty()) {
      throw new IllegalStateException(this + " has no value");
    }
    return outcome.outputs().values().iterator().next();
  }

  /** What its evaluator noted, such as a job's id. */
  public Map<String, String> tags() {
    return tags;
  }

  @Override
  public boolean equals(Object other) {
    if (this == other) {
      return true;
    }
    return other instanceof Trial trial
        && number == trial.number
        && status == trial.status
        && point.equals(trial.point)
        && origin.equals(trial.origin)
        && Objects.equals(outcome, trial.outcome)
        && tags.equals(trial.tags);
  }

  @Override
  public int hashCode() {
    return Objects.hash(number, point, outcome);
  }

  @Override
  public String toString() {
    return "trial " + number + " at " + point + ": " + (outcome == null ? status : outcome);
  }
}
