package dev.dowser.core;

import java.util.Collections;
import java.util.LinkedHashMap;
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
  private final @Nullable Outcome outcome;
  private final Map<String, String> tags;
  private final Placement placement;

  /** What a trial's point is to the present space, worked out once. */
  private static final class Placement {
    final double[] place;
    final boolean inside;
    final boolean modelled;

    Placement(Point point, Space space) {
      place = space.encode(point);
      inside = space.contains(point);
      modelled = inside || space.spans(point);
    }
  }

  Trial(int number, Point point, Origin origin, Space space) {
    this(number, point, origin, null, Map.of(), new Placement(point, space));
  }

  private Trial(
      int number,
      Point point,
      Origin origin,
      @Nullable Outcome outcome,
      Map<String, String> tags,
      Placement placement) {
    this.number = number;
    this.point = point;
    this.origin = origin;
    this.outcome = outcome;
    this.tags = tags;
    this.placement = placement;
  }

  /** Where a trial stands. */
  public enum Status {
    /** Its outcome is awaited. */
    PENDING,
    /** It has a result. */
    DONE,
    /** It ended without a result. */
    FAILED;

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
    if (outcome == null) {
      return Status.PENDING;
    }
    return outcome.failure().isPresent() ? Status.FAILED : Status.DONE;
  }

  /** What came of it; empty while it is pending. The study's own output comes first. */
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

  /** Its place in the unit cube, or outside it; not a copy. */
  double[] place() {
    return placement.place;
  }

  /** Whether it is within the bounds, and obeys the constraints on parameters. */
  boolean isInside() {
    return placement.inside;
  }

  /** Whether its {@link #place} tells all there is to know of its point. */
  boolean isModelled() {
    return placement.modelled;
  }

  Trial with(Outcome told) {
    return new Trial(number, point, origin, told, tags, placement);
  }

  Trial withTag(String key, String value) {
    Map<String, String> more = new LinkedHashMap<>(tags);
    more.put(key, value);
    return new Trial(number, point, origin, outcome, Collections.unmodifiableMap(more), placement);
  }

  @Override
  public boolean equals(Object other) {
    if (this == other) {
      return true;
    }
    return other instanceof Trial trial
        && number == trial.number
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
    return "trial " + number + " at " + point + ": " + (outcome == null ? "pending" : outcome);
  }
}
