package dev.dowser.core.output;

import dev.dowser.core.Outcome;
import dev.dowser.core.collection.NumberList;
import dev.dowser.core.plugin.InvalidInputException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The outputs that a study needs of each result, and the form in which it keeps a result. */
public final class RequiredOutputs {
  // The name under which Outcome.of(double) holds its number.
  private static final String UNNAMED = "";

  private final List<String> ofGoal;
  private final OutputConstraints constraints;

  /** The numbers that the goal is about, the main one first, and those that constraints read. */
  public RequiredOutputs(List<String> ofGoal, OutputConstraints constraints) {
    this.ofGoal = ofGoal;
    this.constraints = constraints;
  }

  /** The goal's, then the constraints'. */
  public List<String> names() {
    return Stream.concat(ofGoal.stream(), constraints.outputs().stream()).distinct().toList();
  }

  /**
   * As {@link #ofEarlierRun}, but the outputs that constraints read are needed too.
   *
   * @throws InvalidInputException if it is a success that lacks one
   */
  public Outcome ofNewRun(Outcome given) {
    return constraints.complete(given, ofEarlierRun(given));
  }

  /**
   * An outcome with the goal's outputs first, and every number finite; a failure if one of the
   * goal's is not.
   *
   * @throws InvalidInputException if it is a success that lacks one of the goal's
   */
  public Outcome ofEarlierRun(Outcome given) {
    if (given.failure().isPresent()) {
      return given;
    }
    Map<String, Double> numbers = new LinkedHashMap<>();
    for (String name : ofGoal) {
      double value = number(given, name);
      if (!Double.isFinite(value)) {
        return Outcome.failed(name + " is " + value);
      }
      numbers.put(name, value);
    }
    numbers.putAll(given.outputs());
    numbers.remove(UNNAMED);
    numbers.values().removeIf(value -> !Double.isFinite(value));
    Outcome kept = Outcome.of(numbers);
    for (Map.Entry<String, List<Double>> list : given.lists().entrySet()) {
      double[] values = NumberList.array(list.getValue());
      if (Arrays.stream(values).allMatch(Double::isFinite)) {
        kept = kept.with(list.getKey(), values);
      }
    }
    return kept;
  }

  private double number(Outcome given, String name) {
    Double value = given.outputs().get(name);
    if (value == null && ofGoal.size() == 1) {
      value = given.outputs().get(UNNAMED);
    }
    if (value != null) {
      return value;
    }
    if (given.lists().containsKey(name)) {
      throw new InvalidInputException(
          "the output '%s' is a list, where the goal needs one number; set `output` to a number"
              .formatted(name));
    }
    throw new InvalidInputException(
        "the result has no output named '%s', only %s; set `output` to one of those"
            .formatted(name, given));
  }
}
