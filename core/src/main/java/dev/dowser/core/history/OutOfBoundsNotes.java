package dev.dowser.core.history;

import dev.dowser.core.Trial;
import java.util.ArrayList;
import java.util.List;

/** Tells the user what becomes of results that the present space does not hold. */
public final class OutOfBoundsNotes {
  private static final int MOST_LISTED = 20;

  private OutOfBoundsNotes() {}

  /** A note for each kind of such result. */
  public static List<String> of(List<PlacedTrial> trials) {
    List<PlacedTrial> outside =
        trials.stream().filter(t -> t.is(Trial.Status.DONE) && !t.isInside()).toList();
    long modelled = outside.stream().filter(PlacedTrial::isModelled).count();
    List<String> notes = new ArrayList<>();
    if (modelled > 0) {
      notes.add(
          "results outside the bounds or constraints inform the model, but are never best: "
              + modelled
              + " of "
              + trials.size());
    }
    if (modelled < outside.size()) {
      notes.add(
          "results with a removed choice, or another value of a fixed parameter, are kept but not used: "
              + (outside.size() - modelled)
              + " of "
              + trials.size());
    }
    List<String> incomplete =
        trials.stream()
            .filter(t -> t.is(Trial.Status.DONE) && t.isModelled() && !t.isComplete())
            .map(t -> String.valueOf(t.number()))
            .toList();
    if (!incomplete.isEmpty()) {
      notes.add(
          "results from before a parameter was active have no value for it, and the model takes the middle of its range; if it matters to them, cancel these trials: "
              + String.join(", ", incomplete.subList(0, Math.min(MOST_LISTED, incomplete.size())))
              + (incomplete.size() > MOST_LISTED
                  ? " and " + (incomplete.size() - MOST_LISTED) + " more"
                  : ""));
    }
    return notes;
  }
}
