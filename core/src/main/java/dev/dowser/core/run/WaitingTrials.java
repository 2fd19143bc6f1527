package dev.dowser.core.run;

import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;

/** Counts a run's waiting trials by reason, and reports each change. */
final class WaitingTrials {
  private final Consumer<Map<String, Integer>> listener;
  private final Map<Integer, String> reasons = new HashMap<>();

  WaitingTrials(Consumer<Map<String, Integer>> listener) {
    this.listener = listener;
  }

  /** An empty reason ends the trial's wait. */
  synchronized void set(int trial, String reason) {
    if (reason.equals(reasons.getOrDefault(trial, ""))) {
      return;
    }
    reasons.compute(trial, (number, earlier) -> reason.isEmpty() ? null : reason);
    Map<String, Integer> counts = new TreeMap<>();
    reasons.values().forEach(each -> counts.merge(each, 1, Integer::sum));
    listener.accept(Collections.unmodifiableMap(counts));
  }
}
