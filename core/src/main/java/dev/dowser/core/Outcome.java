package dev.dowser.core;

import dev.dowser.core.plugin.InvalidInputException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What came of one run: named numbers, or a failure with its reason. */
public final class Outcome {
  private static final String UNNAMED = "";

  private final Map<String, Double> outputs;
  private final @Nullable String failure;

  private Outcome(Map<String, Double> outputs, @Nullable String failure) {
    this.outputs = Collections.unmodifiableMap(outputs);
    this.failure = failure;
  }

  /** One number, which the study files under its output's name. NaN or infinity is a failure. */
  public static Outcome of(double value) {
    return of(Map.of(UNNAMED, value));
  }

  /**
   * Named numbers. Those that are NaN or infinite are dropped, and if the study needs one of them
   * the trial has failed.
   */
  public static Outcome of(Map<String, ? extends Number> outputs) {
    Map<String, Double> copy = new LinkedHashMap<>();
    outputs.forEach((name, value) -> copy.put(name, value.doubleValue()));
    return new Outcome(copy, null);
  }

  /** A run that gave no result. */
  public static Outcome failed(String reason) {
    return new Outcome(Map.of(), reason);
  }

  /** The outputs by name; none for a failure. */
  public Map<String, Double> outputs() {
    return outputs;
  }

  /** The reason, if the run failed. */
  public Optional<String> failure() {
    return Optional.ofNullable(failure);
  }

  /**
   * This outcome as a study stores it: {@code output} first, and every number finite.
   *
   * @throws InvalidInputException if it is a success that lacks {@code output}
   */
  Outcome settled(String output) {
    if (failure != null) {
      return this;
    }
    Double main = outputs.getOrDefault(output, outputs.get(UNNAMED));
    if (main == null) {
      throw new InvalidInputException(
          "the result has no output named '%s', only %s; set `output` to one of those"
              .formatted(output, outputs));
    }
    if (!Double.isFinite(main)) {
      return failed(output + " is " + main);
    }
    Map<String, Double> finite = new LinkedHashMap<>();
    finite.put(output, main);
    finite.putAll(outputs);
    finite.remove(UNNAMED);
    finite.values().removeIf(value -> !Double.isFinite(value));
    return new Outcome(finite, null);
  }

  /** Whether both hold the same numbers; failures agree whatever their reasons. */
  boolean agreesWith(Outcome other) {
    return outputs.equals(other.outputs);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Outcome outcome
        && outputs.equals(outcome.outputs)
        && Objects.equals(failure, outcome.failure);
  }

  @Override
  public int hashCode() {
    return Objects.hash(outputs, failure);
  }

  @Override
  public String toString() {
    return failure != null ? "failed: " + failure : outputs.toString();
  }
}
