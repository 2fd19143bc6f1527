package dev.dowser.core.output;

import dev.dowser.core.Outcome;
import dev.dowser.core.Trial;
import dev.dowser.core.task.Goal;
import dev.dowser.core.task.Task;
import dev.dowser.core.text.Decimals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The penalty values and wild outliers among a study's results, and how each is treated. */
public final class Penalties {
  private static final int MOST_NAMED = 3;
  // Runs near the data are what a calibration looks for, however far they lie from the others. A
  // higher factor spares more of them, and leaves more penalties in.
  private static final double BEYOND_DATA = 10;

  /** What is done with a result that lies far from the rest. */
  public enum Treatment {
    /** It is left out of the model, and its place counts as one where runs fail. */
    FAILED,
    /** It is left out of a constraint's model, and the constraint reads it as it is. */
    CONSTRAINED,
    /** The model learns only on which side of the event's level it lies. */
    CENSORED,
    /** It is taken as it is, since it may be the optimum. */
    KEPT
  }

  /**
   * The results of one output that are treated alike.
   *
   * @param output its name
   * @param treatment what is done with them
   * @param values by trial number; for a list, its entry of the largest magnitude
   */
  public record Group(String output, Treatment treatment, SortedMap<Integer, Double> values) {
    /** As in "y = 1e10 in 3 trials (2, 5, 9)". */
    public String describe() {
      List<Double> distinct = values.values().stream().distinct().sorted().toList();
      String low = Decimals.rounded(distinct.get(0), 6);
      String high = Decimals.rounded(distinct.get(distinct.size() - 1), 6);
      return "%s = %s in %s (%s%s)"
          .formatted(
              output,
              low.equals(high)
                  ? (distinct.size() > 1 ? "about " : "") + low
                  : low + (distinct.size() == 2 ? " or " : " to ") + high,
              values.size() == 1 ? "1 trial" : values.size() + " trials",
              values.keySet().stream()
                  .limit(MOST_NAMED)
                  .map(number -> "#" + number)
                  .collect(Collectors.joining(", ")),
              values.size() > MOST_NAMED ? ", ..." : "");
    }
  }

  private final List<Group> groups = new ArrayList<>();
  private final Task task;
  private final List<String> ofGoal;
  private final List<String> inChances;

  /**
   * Screens the trials that are done.
   *
   * @param outputs those that each result must hold: the goal's, then the constraints'
   */
  public Penalties(Task task, List<String> outputs, List<Trial> trials) {
    this.task = task;
    inChances = task instanceof ChanceOutputs chances ? chances.inChances() : List.of();
    ofGoal =
        task.goal() == Goal.DISTRIBUTION || !inChances.isEmpty()
            ? outputs
            : outputs.subList(0, Math.max(1, task.observed().size() + task.objectives().size()));
    outputs.forEach(output -> screen(output, trials));
  }

  /** All that were found; usually none. */
  public List<Group> groups() {
    return Collections.unmodifiableList(groups);
  }

  /** Whether the trial gave the goal no result to learn from. */
  public boolean countsAsFailed(Trial trial) {
    for (Group group : groups) {
      if (group.treatment == Treatment.FAILED && group.values.containsKey(trial.number())) {
        return true;
      }
    }
    return false;
  }

  /** Whether the model of this output must not see the trial. */
  public boolean isLeftOut(String output, Trial trial) {
    for (Group group : groups) {
      if ((group.treatment == Treatment.FAILED || group.treatment == Treatment.CONSTRAINED)
          && group.output.equals(output)
          && group.values.containsKey(trial.number())) {
        return true;
      }
    }
    return false;
  }

  private void screen(String output, List<Trial> trials) {
    Map<Integer, Double> values = new LinkedHashMap<>();
    for (Trial trial : trials) {
      if (trial.status() == Trial.Status.DONE) {
        double value = extreme(trial.outcome().orElseThrow(), output);
        if (Double.isFinite(value)) {
          values.put(trial.number(), value);
        }
      }
    }
    double[] all = values.values().stream().mapToDouble(v -> v).toArray();
    double threshold =
        Math.max(
            task.goal() == Goal.PARETO
                ? Outliers.thresholdAlongFront(all)
                : Outliers.threshold(
                    all, task.goal() == Goal.DISTRIBUTION || inChances.contains(output)),
            BEYOND_DATA * largestObserved(output));
    boolean isolated = isIsolated(all, threshold);
    Map<Treatment, SortedMap<Integer, Double>> found = new EnumMap<>(Treatment.class);
    values.forEach(
        (number, value) -> {
          if (Math.abs(value) >= threshold) {
            found
                .computeIfAbsent(treatment(output, value, isolated), unused -> new TreeMap<>())
                .put(number, value);
          }
        });
    found.forEach((treatment, each) -> groups.add(new Group(output, treatment, each)));
  }

  private double largestObserved(String output) {
    return task.observed().stream()
        .filter(data -> data.output().equals(output))
        .flatMapToDouble(data -> Arrays.stream(data.values()))
        .map(Math::abs)
        .filter(Double::isFinite)
        .max()
        .orElse(0);
  }

  private Treatment treatment(String output, double value, boolean isolated) {
    if (!ofGoal.contains(output)) {
      return Treatment.CONSTRAINED;
    }
    if (task.event().isPresent()
        || task.eventCondition().isPresent()
        || inChances.contains(output)) {
      return isolated ? Treatment.FAILED : Treatment.CENSORED;
    }
    boolean better =
        (task.goal().seeksOptimum() && (value > 0) == (task.goal() == Goal.MAXIMIZE))
            || task.objectives().stream()
                .anyMatch(each -> each.output().equals(output) && each.sign() * value < 0);
    // A deep well is what an optimiser looks for, so only an unmistakable sentinel is discarded.
    boolean unmistakable =
        Outliers.isNines(value) || (Outliers.isSentinel(value) && Math.abs(value) >= 1e6);
    return better && !unmistakable ? Treatment.KEPT : Treatment.FAILED;
  }

  // One outlier may be the first sight of a region, until enough later runs have found no other.
  private boolean isIsolated(double[] values, double threshold) {
    int later = 2 * task.domain().dimension() + 6;
    return Arrays.stream(values).filter(v -> Math.abs(v) >= threshold).count() == 1
        && Arrays.stream(values)
            .skip(Math.max(0, values.length - later))
            .allMatch(v -> Math.abs(v) < threshold);
  }

  private static double extreme(Outcome outcome, String output) {
    Double number = outcome.outputs().get(output);
    if (number != null) {
      return number;
    }
    double extreme = Double.NaN;
    for (double entry : outcome.lists().getOrDefault(output, List.of())) {
      extreme = Math.abs(entry) <= Math.abs(extreme) ? extreme : entry;
    }
    return extreme;
  }
}
