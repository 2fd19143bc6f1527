package dev.dowser.core.history;

import dev.dowser.core.Journal;
import dev.dowser.core.Outcome;
import dev.dowser.core.Trial;
import dev.dowser.core.plugin.InvalidInputException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Decides what telling, correcting or cancelling appends to a journal. */
public final class Corrections {
  private Corrections() {}

  /**
   * Nothing if the trial has this outcome already; failures agree whatever their reasons.
   *
   * @throws InvalidInputException if it has another or is cancelled, unless {@code replacing}
   */
  public static List<Journal.Entry> telling(Trial trial, Outcome outcome, boolean replacing) {
    Optional<Outcome> known = trial.outcome();
    if (known
        .filter(o -> o.outputs().equals(outcome.outputs()) && o.lists().equals(outcome.lists()))
        .isPresent()) {
      return List.of();
    }
    if (known.isPresent() && !replacing) {
      throw new InvalidInputException(
          "trial %d already has the outcome %s; to replace it with %s, correct it"
              .formatted(trial.number(), known.get(), outcome));
    }
    if (trial.status() == Trial.Status.CANCELLED && !replacing) {
      throw new InvalidInputException(
          "trial %d is cancelled; to bring it back with the outcome %s, correct it"
              .formatted(trial.number(), outcome));
    }
    return List.of(new Journal.Told(trial.number(), outcome));
  }

  /** An entry for each of these trials that is not cancelled yet. */
  public static List<Journal.Entry> cancelling(Snapshot snapshot, int[] numbers) {
    return Arrays.stream(numbers)
        .distinct()
        .filter(number -> snapshot.trial(number).status() != Trial.Status.CANCELLED)
        .<Journal.Entry>mapToObj(Journal.Cancelled::new)
        .toList();
  }
}
