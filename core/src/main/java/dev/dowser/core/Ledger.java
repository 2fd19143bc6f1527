package dev.dowser.core;

import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.core.task.Memory;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A study's trials, kept in step with its journal. They change by replay and in no other way. */
final class Ledger {
  private final Journal journal;
  private final Edits edits;
  private final Consumer<String> notes;
  private final List<Trial> trials = new ArrayList<>();
  private Map<String, String> recordedSettings = Map.of();
  private @Nullable StopReason stopReason;
  private boolean memoryHolds = true;
  private int entriesRead;

  Ledger(Journal journal, Edits edits, Consumer<String> notes) {
    this.journal = journal;
    this.edits = edits;
    this.notes = notes;
  }

  synchronized List<Trial> trials() {
    catchUp();
    return List.copyOf(trials);
  }

  synchronized Optional<StopReason> stopReason() {
    catchUp();
    return Optional.ofNullable(stopReason);
  }

  Journal.Claim claimRun() {
    return journal.claimRun();
  }

  /** Appends what {@code decision} makes of the latest trials, with no other writer in between. */
  List<Journal.Entry> write(Function<List<Trial>, List<Journal.Entry>> decision) {
    try (Journal.Writer writer = journal.lock()) {
      List<Journal.Entry> decided = decision.apply(trials());
      if (!decided.isEmpty()) {
        writer.append(withProvenance(decided));
      }
      return decided;
    }
  }

  private synchronized List<Journal.Entry> withProvenance(List<Journal.Entry> entries) {
    if (edits.settings().equals(recordedSettings)) {
      return entries;
    }
    if (!recordedSettings.isEmpty()) {
      notes.accept(
          "the study goes on with other settings: "
              + String.join("; ", edits.since(recordedSettings)));
      Outsiders.describe(trials).forEach(notes);
    }
    List<Journal.Entry> all = new ArrayList<>(entries);
    all.add(0, new Journal.Configured(edits.settings()));
    return all;
  }

  private void catchUp() {
    for (Journal.Entry entry : journal.readFrom(entriesRead)) {
      apply(entry);
      entriesRead++;
    }
  }

  private void apply(Journal.Entry entry) {
    if (entry instanceof Journal.Configured configured) {
      recordedSettings = configured.settings();
      memoryHolds = edits.keepMemoryOf(recordedSettings);
    } else if (entry instanceof Journal.Asked asked) {
      if (asked.trial() != trials.size() + 1) {
        throw damage("trial " + asked.trial() + " follows trial " + trials.size());
      }
      trials.add(new Trial(asked.trial(), edits.point(asked), origin(asked), edits.space()));
      stopReason = null;
    } else if (entry instanceof Journal.Told told) {
      trials.set(told.trial() - 1, known(told.trial()).with(edits.outcome(told)));
    } else if (entry instanceof Journal.Tagged tagged) {
      trials.set(tagged.trial() - 1, known(tagged.trial()).withTag(tagged.key(), tagged.value()));
    } else if (entry instanceof Journal.Stopped stopped) {
      stopReason = stopped.reason();
    }
  }

  private Origin origin(Journal.Asked asked) {
    Origin origin = asked.origin();
    return memoryHolds
        ? origin
        : new Origin(origin.source(), origin.chosenBy(), origin.probabilities(), Memory.EMPTY);
  }

  private Trial known(int number) {
    if (number < 1 || number > trials.size()) {
      throw damage("trial " + number + " is mentioned before it began");
    }
    return trials.get(number - 1);
  }

  private static InvalidInputException damage(String problem) {
    return new InvalidInputException("the journal is damaged: " + problem + "; restore a copy");
  }
}
