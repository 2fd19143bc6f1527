package dev.dowser.core;

import dev.dowser.core.collection.NumberList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What came of one run: named numbers and lists of numbers, or a failure with its reason. */
public final class Outcome {
  private final Map<String, Double> outputs;
  private final Map<String, List<Double>> lists;
  private final @Nullable String failure;

  private Outcome(
      Map<String, Double> outputs, Map<String, List<Double>> lists, @Nullable String failure) {
    this.outputs = Collections.unmodifiableMap(outputs);
    this.lists = lists.isEmpty() ? Map.of() : Collections.unmodifiableMap(lists);
    this.failure = failure;
  }

  /** One number, which the study files under its output's name. NaN or infinity is a failure. */
  public static Outcome of(double value) {
    return of(Map.of("", value));
  }

  /**
   * Named numbers. Those that are NaN or infinite are dropped, and if the study needs one of them
   * the trial has failed.
   */
  public static Outcome of(Map<String, ? extends Number> outputs) {
    Map<String, Double> copy = new LinkedHashMap<>();
    outputs.forEach((name, value) -> copy.put(name, value.doubleValue()));
    return new Outcome(copy, Map.of(), null);
  }

  /** One named list, as {@link #with(String, double[])} takes it. */
  public static Outcome of(String name, double[] values) {
    return of(Map.of()).with(name, values);
  }

  /** A run that gave no result. */
  public static Outcome failed(String reason) {
    return new Outcome(Map.of(), Map.of(), reason);
  }

  /** This outcome with one more number, in place of any output of that name. A failure stays. */
  public Outcome with(String name, double value) {
    Map<String, Double> moreOutputs = new LinkedHashMap<>(outputs);
    Map<String, List<Double>> otherLists = new LinkedHashMap<>(lists);
    moreOutputs.put(name, value);
    otherLists.remove(name);
    return failure != null ? this : new Outcome(moreOutputs, otherLists, null);
  }

  /**
   * This outcome with one more list, in place of any output of that name. A failure stays. A list
   * that holds NaN or infinity is dropped, and if the study needs it the trial has failed.
   *
   * <p>A curve is two lists: its values under its name, and their places under its name plus ".at".
   */
  public Outcome with(String name, double[] values) {
    Map<String, Double> otherOutputs = new LinkedHashMap<>(outputs);
    Map<String, List<Double>> moreLists = new LinkedHashMap<>(lists);
    otherOutputs.remove(name);
    moreLists.put(name, new NumberList(values.clone()));
    return failure != null ? this : new Outcome(otherOutputs, moreLists, null);
  }

  /** The outputs that are single numbers, by name; none for a failure. */
  public Map<String, Double> outputs() {
    return outputs;
  }

  /** The outputs that are lists, by name; none for a failure. */
  public Map<String, List<Double>> lists() {
    return lists;
  }

  /** The reason, if the run failed. */
  public Optional<String> failure() {
    return Optional.ofNullable(failure);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Outcome outcome
        && outputs.equals(outcome.outputs)
        && lists.equals(outcome.lists)
        && Objects.equals(failure, outcome.failure);
  }

  @Override
  public int hashCode() {
    return Objects.hash(outputs, lists, failure);
  }

  /** The reason, or the outputs; a long list is cut short. */
  @Override
  public String toString() {
    Map<String, Object> all = new LinkedHashMap<>(outputs);
    lists.forEach((name, list) -> all.put(name, NumberList.excerpt(list)));
    return failure != null ? "failed: " + failure : all.toString();
  }
}
