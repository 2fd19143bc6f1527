package dev.dowser.core.history;

import dev.dowser.core.EarlierResult;
import dev.dowser.core.Journal;
import dev.dowser.core.Origin;
import dev.dowser.core.Point;
import dev.dowser.core.Space;
import dev.dowser.core.Trial;
import dev.dowser.core.constraint.Constraint;
import dev.dowser.core.task.Memory;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Decides what adding earlier results appends to a journal, and what the user is told of it. */
public final class Imports {
  private static final Origin IMPORTED =
      new Origin(Origin.Source.IMPORT, "import", Map.of(), Memory.EMPTY);
  private static final int NUMBERS_SHOWN = 10;

  private final Space space;
  private final List<Constraint> constraints;
  private final String output;
  private final boolean noisy;
  private final Map<Note, List<Integer>> noted = new EnumMap<>(Note.class);

  private enum Note {
    COMPLETED("pending trials that now have their outcome"),
    ROUNDED("trials that a row matches within its digits, and that stay as they are"),
    CANCELLED("cancelled trials whose rows are left out; `tell --correct` brings one back"),
    CONTRADICTED(
        "trials for which a row has another outcome, and is added as a further run; to replace an"
            + " outcome, cancel one of the two"),
    ELSEWHERE("trials that stay pending, since the row of that number has another point"),
    MOVED("new trials moved within their last digits, to meet a bound, a step or a constraint");

    private final String text;

    Note(String text) {
      this.text = text;
    }
  }

  /**
   * One import.
   *
   * @param constraints those on parameters
   * @param output an output that every result holds
   */
  public Imports(Space space, List<Constraint> constraints, String output, boolean noisy) {
    this.space = space;
    this.constraints = constraints;
    this.output = output;
    this.noisy = noisy;
  }

  /** One {@link Journal.Told} for each result that is new, after any {@link Journal.Asked}. */
  public List<Journal.Entry> entries(List<EarlierResult> results, Snapshot snapshot) {
    TrialMatching matching = new TrialMatching(results, snapshot, space, output);
    TrialIndex finished =
        TrialIndex.byPoint(
            snapshot.trials().stream().filter(t -> !noisy && t.outcome().isPresent()).toList(),
            space);
    List<Journal.Entry> entries = new ArrayList<>();
    int number = snapshot.size();
    for (int i = 0; i < results.size(); i++) {
      EarlierResult result = results.get(i);
      Trial trial = matching.trialOf(i).orElse(null);
      if (trial == null) {
        RoundedResult row = RoundedResult.of(result, space);
        noteConflict(row, matching, finished);
        Point point = RoundingRepair.of(row, constraints);
        entries.add(new Journal.Asked(++number, point.values(), IMPORTED));
        entries.add(new Journal.Told(number, result.outcome()));
        if (!point.equals(result.point())) {
          note(Note.MOVED, number);
        }
      } else if (trial.status() == Trial.Status.PENDING) {
        entries.add(new Journal.Told(trial.number(), result.outcome()));
        note(Note.COMPLETED, trial.number());
      } else if (trial.status() == Trial.Status.CANCELLED) {
        note(Note.CANCELLED, trial.number());
      } else if (!trial.point().equals(result.point())
          || !new RoundedResult(new EarlierResult(result.point(), result.outcome()), space, 0)
              .agreesWith(trial.outcome().orElseThrow())) {
        note(Note.ROUNDED, trial.number());
      }
    }
    return entries;
  }

  /** Says what {@link #entries} did beyond adding trials. */
  public void report(Consumer<String> notes) {
    noted.forEach(
        (note, numbers) ->
            notes.accept(
                note.text
                    + ": "
                    + numbers.stream()
                        .limit(NUMBERS_SHOWN)
                        .map(Object::toString)
                        .collect(Collectors.joining(", "))
                    + (numbers.size() > NUMBERS_SHOWN
                        ? " and " + (numbers.size() - NUMBERS_SHOWN) + " more"
                        : "")));
  }

  private void noteConflict(RoundedResult row, TrialMatching matching, TrialIndex finished) {
    RoundedResult numbered = RoundedResult.numbered(row.result(), space);
    Optional<Trial> named = matching.namedBy(row.result());
    named
        .filter(trial -> trial.status() == Trial.Status.PENDING && !matching.isMatched(trial))
        .ifPresent(trial -> note(Note.ELSEWHERE, trial.number()));
    named
        .filter(trial -> numbered.isAt(trial.point()))
        .or(() -> finished.find(row))
        .filter(trial -> trial.outcome().filter(held -> !row.agreesWith(held)).isPresent())
        .ifPresent(trial -> note(Note.CONTRADICTED, trial.number()));
  }

  private void note(Note note, int trial) {
    noted.computeIfAbsent(note, key -> new ArrayList<>()).add(trial);
  }
}
