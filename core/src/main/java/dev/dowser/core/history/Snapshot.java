package dev.dowser.core.history;

import dev.dowser.core.StopReason;
import dev.dowser.core.Trial;
import dev.dowser.core.collection.Lazy;
import dev.dowser.core.plugin.InvalidInputException;
import java.util.List;
import java.util.Optional;

/** A study's trials at one moment. Immutable: every proposal and every answer reads one. */
public final class Snapshot {
  private final List<PlacedTrial> placed;
  private final Lazy<List<Trial>> trials;
  private final Optional<StopReason> stopReason;

  Snapshot(List<PlacedTrial> placed, Optional<StopReason> stopReason) {
    List<PlacedTrial> copy = List.copyOf(placed);
    this.placed = copy;
    this.stopReason = stopReason;
    trials = new Lazy<>(() -> copy.stream().map(PlacedTrial::trial).toList());
  }

  /** Every trial, in order, with its place. */
  public List<PlacedTrial> placed() {
    return placed;
  }

  /** Every trial, in order. */
  public List<Trial> trials() {
    return trials.get();
  }

  /** How many trials have begun. */
  public int size() {
    return placed.size();
  }

  /**
   * The trial with this number.
   *
   * @throws InvalidInputException if there is none
   */
  public Trial trial(int number) {
    if (number < 1 || number > size()) {
      throw new InvalidInputException(
          "there is no trial %d; the study has %d, numbered from 1".formatted(number, size()));
    }
    return placed.get(number - 1).trial();
  }

  /** How many trials have this status. */
  public long count(Trial.Status status) {
    return placed.stream().filter(trial -> trial.is(status)).count();
  }

  /** Why the last run ended, unless trials have begun since. */
  public Optional<StopReason> stopReason() {
    return stopReason;
  }
}
