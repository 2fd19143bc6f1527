package dev.dowser.core.task;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Warm-start state: named lists of finite numbers that carry over from one step to the next. They
 * are stored with the trial, so a study goes on alike in any process. Settings may change between
 * steps: check a list's length before relying on it.
 */
public final class Memory {
  /** Nothing remembered. */
  public static final Memory EMPTY = new Memory(new TreeMap<>());

  private final SortedMap<String, List<Double>> entries;

  private Memory(SortedMap<String, List<Double>> entries) {
    this.entries = entries;
  }

  /** This memory with one entry set. */
  public Memory with(String key, double... values) {
    if (!Arrays.stream(values).allMatch(Double::isFinite)) {
      throw new IllegalArgumentException(key + " is not finite: " + Arrays.toString(values));
    }
    SortedMap<String, List<Double>> copy = new TreeMap<>(entries);
    copy.put(key, Arrays.stream(values).boxed().toList());
    return new Memory(copy);
  }

  /** This memory with all of {@code inner}, filed under {@code section}. */
  public Memory with(String section, Memory inner) {
    SortedMap<String, List<Double>> copy = new TreeMap<>(entries);
    inner.entries.forEach((key, values) -> copy.put(section + "/" + key, values));
    return new Memory(copy);
  }

  /** The numbers under a key. */
  public Optional<double[]> get(String key) {
    return Optional.ofNullable(entries.get(key))
        .map(values -> values.stream().mapToDouble(Double::doubleValue).toArray());
  }

  /** What was filed under {@code section}. */
  public Memory section(String section) {
    String prefix = section + "/";
    SortedMap<String, List<Double>> inner = new TreeMap<>();
    for (Map.Entry<String, List<Double>> entry : entries.entrySet()) {
      if (entry.getKey().startsWith(prefix)) {
        inner.put(entry.getKey().substring(prefix.length()), entry.getValue());
      }
    }
    return new Memory(inner);
  }

  /** Every key, in alphabetical order. */
  public Set<String> keys() {
    return Collections.unmodifiableSet(entries.keySet());
  }

  /** Whether there is no entry. */
  public boolean isEmpty() {
    return entries.isEmpty();
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Memory memory && entries.equals(memory.entries);
  }

  @Override
  public int hashCode() {
    return entries.hashCode();
  }

  @Override
  public String toString() {
    return entries.toString();
  }
}
