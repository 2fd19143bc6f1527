package dev.dowser.core;

import dev.dowser.core.plugin.InvalidInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A study's trials, kept in step with its journal. They change by replay and in no other way. */
final class Ledger {
  private final Journal journal;
  private final Space space;
  private final String output;
  private final Map<String, String> settings;
  private final List<Trial> trials = new ArrayList<>();
  private Map<String, String> recordedSettings = Map.of();
  private @Nullable StopReason stopReason;
  private int entriesRead;

  Ledger(Journal journal, Space space, String output, Map<String, String> settings) {
    this.journal = journal;
    this.space = space;
    this.output = output;
    this.settings = settings;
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
    if (settings.equals(recordedSettings)) {
      return entries;
    }
    List<Journal.Entry> all = new ArrayList<>(entries);
    all.add(0, new Journal.Configured(settings));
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
    } else if (entry instanceof Journal.Asked asked) {
      if (asked.trial() != trials.size() + 1) {
        throw damage("trial " + asked.trial() + " follows trial " + trials.size());
      }
      trials.add(new Trial(asked.trial(), point(asked), asked.origin()));
      stopReason = null;
    } else if (entry instanceof Journal.Told told) {
      trials.set(told.trial() - 1, known(told.trial()).with(told.outcome().settled(output)));
    } else if (entry instanceof Journal.Tagged tagged) {
      trials.set(tagged.trial() - 1, known(tagged.trial()).withTag(tagged.key(), tagged.value()));
    } else if (entry instanceof Journal.Stopped stopped) {
      stopReason = stopped.reason();
    }
  }

  private Point point(Journal.Asked asked) {
    try {
      return space.point(asked.params());
    } catch (InvalidInputException mismatch) {
      throw new InvalidInputException(
          "parameters",
          "trial %d was run with %s, and the study now has %s (%s). Undo the edit, or start a new study"
              .formatted(
                  asked.trial(), asked.params().keySet(), space.names(), mismatch.problem()));
    }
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
