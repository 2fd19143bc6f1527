package dev.dowser.core.history;

import dev.dowser.core.EarlierResult;
import dev.dowser.core.Space;
import dev.dowser.core.Trial;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/**
 * Pairs earlier results with the trials that they stand for, the surest pairs first. A trial takes
 * at most one result, so replicates stay apart.
 */
final class TrialMatching {
  private final List<EarlierResult> results;
  private final Snapshot snapshot;
  private final Space space;
  private final Map<Integer, Trial> byResult = new HashMap<>();
  private final BitSet matched = new BitSet();

  TrialMatching(List<EarlierResult> results, Snapshot snapshot, Space space, String output) {
    this.results = results;
    this.snapshot = snapshot;
    this.space = space;
    for (int i = 0; i < results.size(); i++) {
      RoundedResult row = RoundedResult.numbered(results.get(i), space);
      Trial trial = namedBy(row.result()).orElse(null);
      if (trial != null
          && !isMatched(trial)
          && row.isAt(trial.point())
          && trial.outcome().map(row::agreesWith).orElse(true)) {
        pair(i, trial);
      }
    }
    TrialIndex finished =
        TrialIndex.byOutcome(unmatched(trial -> trial.outcome().isPresent()), space, output);
    match(finished, result -> new EarlierResult(result.point(), result.outcome()));
    match(finished, UnaryOperator.identity());
    for (Trial.Status status : List.of(Trial.Status.PENDING, Trial.Status.CANCELLED)) {
      match(
          TrialIndex.byPoint(unmatched(trial -> trial.status() == status), space),
          UnaryOperator.identity());
    }
  }

  /** The trial of the result at this index; none if the result is new. */
  Optional<Trial> trialOf(int index) {
    return Optional.ofNullable(byResult.get(index));
  }

  /** The trial whose number a result bears, which may be a number from another study. */
  Optional<Trial> namedBy(EarlierResult result) {
    return result.trial() >= 1 && result.trial() <= snapshot.size()
        ? Optional.of(snapshot.trial(result.trial()))
        : Optional.empty();
  }

  boolean isMatched(Trial trial) {
    return matched.get(trial.number());
  }

  private void match(TrialIndex index, UnaryOperator<EarlierResult> reading) {
    for (int i = 0; i < results.size(); i++) {
      if (!byResult.containsKey(i)) {
        Trial trial =
            index.find(RoundedResult.of(reading.apply(results.get(i)), space)).orElse(null);
        if (trial != null) {
          index.remove(trial);
          pair(i, trial);
        }
      }
    }
  }

  private List<Trial> unmatched(Predicate<Trial> kind) {
    return snapshot.trials().stream()
        .filter(trial -> !isMatched(trial) && kind.test(trial))
        .toList();
  }

  private void pair(int index, Trial trial) {
    byResult.put(index, trial);
    matched.set(trial.number());
  }
}
