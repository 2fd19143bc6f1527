package dev.dowser.core.history;

import dev.dowser.core.Journal;
import dev.dowser.core.Origin;
import dev.dowser.core.StopReason;
import dev.dowser.core.Trial;
import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.core.settings.Settings;
import dev.dowser.core.task.Memory;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A study's trials, kept in step with its journal. They change by replay and in no other way. */
public final class TrialStore {
  // Choosing again costs time, while choosing under the write lock keeps results waiting.
  private static final int UNLOCKED_CHOICES = 3;

  private final Journal journal;
  private final Settings settings;
  private final Edits edits;
  private final TrialFactory factory;
  private final Consumer<String> notes;
  private final List<PlacedTrial> trials = new ArrayList<>();
  private Map<String, String> recordedSettings = Map.of();
  private @Nullable StopReason stopReason;
  private @Nullable Snapshot latest;
  private boolean memoryHolds = true;
  private int entriesRead;

  /** Reads nothing yet. */
  public TrialStore(
      Journal journal,
      Settings settings,
      Edits edits,
      TrialFactory factory,
      Consumer<String> notes) {
    this.journal = journal;
    this.settings = settings;
    this.edits = edits;
    this.factory = factory;
    this.notes = notes;
  }

  /** The trials now; the same object until the journal grows. */
  public synchronized Snapshot snapshot() {
    for (Journal.Entry entry : journal.readFrom(entriesRead)) {
      latest = null;
      apply(entry);
      entriesRead++;
    }
    if (latest == null) {
      latest = new Snapshot(trials, Optional.ofNullable(stopReason));
    }
    return latest;
  }

  /** As {@link Journal#claimRun}. */
  public Journal.Claim claimRun() {
    return journal.claimRun();
  }

  /**
   * Appends what {@code decision} makes of the latest trials, with no other writer in between. The
   * decision must be quick.
   */
  public List<Journal.Entry> write(Function<Snapshot, List<Journal.Entry>> decision) {
    try (Journal.Writer writer = journal.lock()) {
      List<Journal.Entry> decided = decision.apply(snapshot());
      if (!decided.isEmpty()) {
        writer.append(withProvenance(decided));
      }
      return decided;
    }
  }

  /**
   * Begins the trials that {@code choice} makes of a snapshot. Others may write while it chooses;
   * if they begin a trial, which it has then not seen, it chooses again.
   */
  public List<Trial> begin(Function<Snapshot, List<Trial>> choice) {
    Journal.Claim turn = journal.lockChoosing();
    try (turn) {
      for (int i = 0; i < UNLOCKED_CHOICES; i++) {
        Snapshot seen = snapshot();
        List<Trial> chosen = choice.apply(seen);
        if (chosen.isEmpty()
            || !write(now -> now.size() == seen.size() ? asked(chosen) : List.of()).isEmpty()) {
          return chosen;
        }
      }
      List<Trial> chosen = new ArrayList<>();
      write(
          now -> {
            chosen.addAll(choice.apply(now));
            return asked(chosen);
          });
      return List.copyOf(chosen);
    }
  }

  private static List<Journal.Entry> asked(List<Trial> chosen) {
    return chosen.stream()
        .<Journal.Entry>map(t -> new Journal.Asked(t.number(), t.point().values(), t.origin()))
        .toList();
  }

  private synchronized List<Journal.Entry> withProvenance(List<Journal.Entry> entries) {
    if (settings.recorded().equals(recordedSettings)) {
      return entries;
    }
    List<String> changes = settings.changesSince(recordedSettings);
    if (!recordedSettings.isEmpty() && !changes.isEmpty()) {
      notes.accept("the study goes on with other settings: " + String.join("; ", changes));
      OutOfBoundsNotes.of(trials).forEach(notes);
    }
    settings.notes().forEach(notes);
    List<Journal.Entry> all = new ArrayList<>(entries);
    all.add(0, new Journal.Configured(settings.recorded()));
    return all;
  }

  private void apply(Journal.Entry entry) {
    if (entry instanceof Journal.Configured configured) {
      recordedSettings = configured.settings();
      memoryHolds = settings.keepMemoryOf(recordedSettings);
    } else if (entry instanceof Journal.Asked asked) {
      if (asked.trial() != trials.size() + 1) {
        throw damage("trial " + asked.trial() + " follows trial " + trials.size());
      }
      trials.add(
          factory.pending(asked.trial(), edits.point(asked, recordedSettings), origin(asked)));
      stopReason = null;
    } else if (entry instanceof Journal.Told told) {
      change(told.trial(), trial -> factory.told(trial, edits.outcome(told)));
      forgetPrecision();
    } else if (entry instanceof Journal.Cancelled cancelled) {
      change(cancelled.trial(), this::cancel);
      forgetPrecision();
    } else if (entry instanceof Journal.Tagged tagged) {
      change(tagged.trial(), trial -> factory.tagged(trial, tagged.key(), tagged.value()));
    } else if (entry instanceof Journal.Stopped stopped) {
      stopReason = stopped.reason();
      if (!settings.keepAnswerOf(recordedSettings)) {
        forgetPrecision();
      }
    }
  }

  // That reason vouches for one answer, and not for that of other results or settings.
  private void forgetPrecision() {
    if (stopReason == StopReason.PRECISION) {
      stopReason = null;
    }
  }

  private PlacedTrial cancel(PlacedTrial trial) {
    if (trial.isFinished()) {
      trials.subList(trial.number(), trials.size()).replaceAll(PlacedTrial::withoutFits);
    }
    return factory.cancelled(trial);
  }

  private Origin origin(Journal.Asked asked) {
    Origin origin = asked.origin();
    return memoryHolds
        ? origin
        : new Origin(origin.source(), origin.chosenBy(), origin.probabilities(), Memory.EMPTY);
  }

  private void change(int number, UnaryOperator<PlacedTrial> change) {
    if (number < 1 || number > trials.size()) {
      throw damage("trial " + number + " is mentioned before it began");
    }
    trials.set(number - 1, change.apply(trials.get(number - 1)));
  }

  private static InvalidInputException damage(String problem) {
    return new InvalidInputException("the journal is damaged: " + problem + "; restore a copy");
  }
}
