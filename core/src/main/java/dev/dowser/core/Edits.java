package dev.dowser.core;

import dev.dowser.core.plugin.InvalidInputException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** Reads what a journal recorded under earlier settings by the present ones, or says why not. */
record Edits(Space space, String output, Map<String, String> settings) {
  private static final String WAY_OUT =
      "; undo the edit, or start a new study and import the trials";
  private static final List<String> SHAPING_MEMORY =
      List.of("goal", "output", "parameters.", "surrogate", "strategy", "constraints");

  /** A recorded trial's point. A choice that has since been removed stays as it was. */
  Point point(Journal.Asked asked) {
    Map<String, Object> recorded = asked.params();
    Map<String, Object> values = new LinkedHashMap<>();
    int matched = 0;
    for (Parameter parameter : space.parameters()) {
      Object value = recorded.get(parameter.name());
      if (value == null && !parameter.isFixed()) {
        throw changedNames(asked);
      }
      matched += value == null ? 0 : 1;
      values.put(
          parameter.name(),
          value == null ? parameter.axis().decode(0) : reread(parameter, value, asked.trial()));
    }
    if (matched < recorded.size()) {
      throw changedNames(asked);
    }
    return new Point(values);
  }

  /** A recorded outcome, with the present output first. */
  Outcome outcome(Journal.Told told) {
    try {
      return told.outcome().settled(output);
    } catch (InvalidInputException missing) {
      throw new InvalidInputException(
          "output",
          "is now '%s', but trial %s recorded only %s%s"
              .formatted(output, told.trial(), told.outcome().outputs().keySet(), WAY_OUT));
    }
  }

  /** Whether what models and strategies stored under {@code earlier} still means the same. */
  boolean keepMemoryOf(Map<String, String> earlier) {
    return changedKeys(earlier).noneMatch(key -> SHAPING_MEMORY.stream().anyMatch(key::startsWith));
  }

  /** What differs from {@code earlier}, in words. */
  List<String> since(Map<String, String> earlier) {
    return changedKeys(earlier)
        .map(
            key ->
                "%s was %s and is now %s"
                    .formatted(
                        key,
                        earlier.getOrDefault(key, "unset"),
                        settings.getOrDefault(key, "unset")))
        .toList();
  }

  private Stream<String> changedKeys(Map<String, String> earlier) {
    Set<String> keys = new LinkedHashSet<>(settings.keySet());
    keys.addAll(earlier.keySet());
    return keys.stream().filter(key -> !Objects.equals(settings.get(key), earlier.get(key)));
  }

  private static Object reread(Parameter parameter, Object value, int trial) {
    try {
      return parameter.canonical(value);
    } catch (InvalidInputException mismatch) {
      if (parameter instanceof Parameter.Choice) {
        return value;
      }
      throw parameter.fault(
          "", "no longer fits trial " + trial + ": " + mismatch.problem() + WAY_OUT);
    }
  }

  private InvalidInputException changedNames(Journal.Asked asked) {
    List<String> gone = new ArrayList<>(asked.params().keySet());
    gone.removeAll(space.names());
    List<String> added = new ArrayList<>(space.names());
    added.removeAll(asked.params().keySet());
    String change;
    if (gone.isEmpty()) {
      change =
          "%s was added, and trial %s has no value for it".formatted(quoted(added), asked.trial());
    } else if (added.isEmpty()) {
      change =
          "%s was removed, but trial %s was run with it. To hold it still, give it one value"
              .formatted(quoted(gone), asked.trial());
    } else {
      change =
          "%s was renamed or replaced by %s since trial %s was run"
              .formatted(quoted(gone), quoted(added), asked.trial());
    }
    return new InvalidInputException(
        added.isEmpty() ? "parameters" : "parameters." + added.get(0),
        change + (added.isEmpty() ? "" : WAY_OUT));
  }

  private static String quoted(List<String> names) {
    return "'" + String.join("', '", names) + "'";
  }
}
