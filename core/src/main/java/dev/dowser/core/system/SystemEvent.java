package dev.dowser.core.system;

import dev.dowser.core.Parameter;
import dev.dowser.core.Space;
import dev.dowser.core.Trial;
import dev.dowser.core.axis.Axis;
import dev.dowser.core.collection.Lazy;
import dev.dowser.core.constraint.Condition;
import dev.dowser.core.constraint.Term;
import dev.dowser.core.domain.Subdomain;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.core.task.Event;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** An event stated as a condition. Any name in it that is no parameter is an output. */
public final class SystemEvent {
  // Each output has a model that is fitted at every step, and each comparison an estimate.
  private static final int MOST_COMPARISONS = 100;
  private static final int MOST_OUTPUTS = 100;

  private final Condition condition;
  private final Space space;
  private final List<String> outputs;
  // For each term, its index among the outputs, or -1 for a parameter.
  private final int[] outputOfTerm;
  private final int[] termOfOutput;
  private final int[][] outputsOfComparison;
  private final boolean[] discrete;
  private final Lazy<List<Points>> shells;

  /**
   * Binds a condition to the parameters of a space.
   *
   * @throws InvalidInputException if it is too large, or holds an output equal to something
   */
  public SystemEvent(Condition condition, Space space) {
    this.condition = condition;
    this.space = space;
    List<String> names = condition.terms().stream().map(Term::name).toList();
    outputs = names.stream().filter(name -> !space.names().contains(name)).toList();
    if (size() > MOST_COMPARISONS || outputs.size() > MOST_OUTPUTS) {
      throw new InvalidInputException(
          "event",
          "has more than %s comparisons or %s outputs; have the simulator report the worst of those that are alike"
              .formatted(MOST_COMPARISONS, MOST_OUTPUTS));
    }
    outputOfTerm = names.stream().mapToInt(outputs::indexOf).toArray();
    termOfOutput = outputs.stream().mapToInt(names::indexOf).toArray();
    outputsOfComparison = new int[size()][];
    discrete = new boolean[size()];
    for (int k = 0; k < size(); k++) {
      outputsOfComparison[k] =
          IntStream.of(condition.termsOf(k))
              .map(t -> outputOfTerm[t])
              .filter(j -> j >= 0)
              .toArray();
      discrete[k] = readsNothingSmooth(k);
      if (condition.isEquation(k) && outputsOfComparison[k].length > 0) {
        throw new InvalidInputException(
            "event",
            "\"%s\": '%s' is no parameter, and an output cannot be tested for equality; compare it by < or >"
                .formatted(parts().get(k), outputs.get(outputsOfComparison[k][0])));
      }
    }
    shells = new Lazy<>(() -> GapScale.shells(space.domain()));
  }

  /** The outputs that it reads, from left to right. */
  public List<String> outputs() {
    return outputs;
  }

  /** The text of each comparison, from left to right. */
  public List<String> parts() {
    return condition.comparisons();
  }

  /** The same event as a level of this output, if it is no more than that. */
  public Optional<Event> asLevelOf(String output) {
    return condition
        .asLevel()
        .filter(found -> found.name().equals(output))
        .map(found -> new Event(found.level(), found.isAbove()));
  }

  /** The parameters' names. */
  List<String> parameters() {
    return space.names();
  }

  /**
   * Going from a trial's own value of an output towards {@code limit}, the first value at which a
   * comparison changes; NaN if none does.
   */
  double nearestLevel(Trial trial, String output, double limit) {
    if (!outputs.contains(output)) {
      return Double.NaN;
    }
    int term = termOfOutput[outputs.indexOf(output)];
    double[] numbers = numbers(trial);
    double same = numbers[term];
    BitSet own = holding(numbers);
    numbers[term] = limit;
    if (holding(numbers).equals(own)) {
      return Double.NaN;
    }
    double changed = limit;
    for (double middle = same / 2 + changed / 2;
        middle != same && middle != changed;
        middle = same / 2 + changed / 2) {
      numbers[term] = middle;
      boolean isSame = holding(numbers).equals(own);
      same = isSame ? middle : same;
      changed = isSame ? changed : middle;
    }
    return changed;
  }

  /** As it was written. */
  @Override
  public String toString() {
    return condition.toString();
  }

  /** The comparisons, and how they are joined. */
  public Condition condition() {
    return condition;
  }

  /** The number of comparisons. */
  int size() {
    return condition.comparisons().size();
  }

  /** The indices of the outputs that a comparison reads. */
  public int[] outputsOf(int comparison) {
    return outputsOfComparison[comparison];
  }

  /** Where an output stands among the condition's numbers. */
  public int termOf(int output) {
    return termOfOutput[output];
  }

  /** Whether a comparison reads nothing that varies smoothly, so that it only holds or does not. */
  public boolean isDiscrete(int comparison) {
    return discrete[comparison];
  }

  /** The points at which each {@link GapScale} is measured. */
  List<Points> shells() {
    return shells.get();
  }

  /** The condition's numbers in a trial that is done. */
  double[] numbers(Trial trial) {
    Map<String, Object> parameters = trial.point().values();
    Map<String, Double> measured = trial.outcome().orElseThrow().outputs();
    return condition.terms().stream()
        .mapToDouble(
            term -> term.read(parameters.getOrDefault(term.name(), measured.get(term.name()))))
        .toArray();
  }

  /** The condition's numbers at one of these points, with the outputs still to be filled in. */
  double[] numbers(Points points, int index) {
    double[] numbers = new double[outputOfTerm.length];
    if (outputs.size() < numbers.length) {
      Map<String, Object> values = space.decode(points.row(index)).values();
      for (int t = 0; t < numbers.length; t++) {
        Term term = condition.terms().get(t);
        numbers[t] = term.read(values.get(term.name()));
      }
    }
    return numbers;
  }

  /** The same at each of these points, which is far quicker than one by one. */
  public double[][] numbers(Points points) {
    double[][] numbers = new double[points.size()][outputOfTerm.length];
    List<String> varying = space.varying().stream().map(Parameter::name).toList();
    for (int t = 0; t < outputOfTerm.length; t++) {
      Term term = condition.terms().get(t);
      int axis = varying.indexOf(term.name());
      if (axis >= 0) {
        Axis along = Subdomain.axisOf(space.domain(), axis);
        for (int i = 0; i < numbers.length; i++) {
          numbers[i][t] = term.read(along.decode(points.column(axis)[i]));
        }
      } else if (outputOfTerm[t] < 0) {
        double fixed = numbers(points, 0)[t];
        for (double[] row : numbers) {
          row[t] = fixed;
        }
      }
    }
    return numbers;
  }

  private boolean readsNothingSmooth(int comparison) {
    List<String> varying = space.varying().stream().map(Parameter::name).toList();
    return outputsOf(comparison).length == 0
        && (condition.isEquation(comparison)
            || IntStream.of(condition.termsOf(comparison))
                .map(term -> varying.indexOf(condition.terms().get(term).name()))
                .allMatch(axis -> axis < 0 || space.domain().levels(axis) > 0));
  }

  private BitSet holding(double[] numbers) {
    BitSet holding = new BitSet();
    IntStream.range(0, size()).filter(k -> condition.gap(k, numbers) > 0).forEach(holding::set);
    return holding;
  }
}
