package dev.dowser.core.suggest;

import dev.dowser.core.Space;
import dev.dowser.core.history.PlacedTrial;
import dev.dowser.core.plugin.InvalidInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;

/** The points that a study runs first. Each gives values for some or all of the parameters. */
public final class Starts {
  /** The rule that is said to have chosen them. */
  static final String NAME = "start";

  private final List<Map<String, Object>> all = new ArrayList<>();

  /**
   * Checks the starts.
   *
   * @throws InvalidInputException if one does not fit the space or its constraints
   */
  public Starts(List<Map<String, ?>> given, Space space) {
    for (Map<String, ?> start : given) {
      all.add(InvalidInputException.under(key(all.size()), () -> checked(start, space)));
    }
  }

  /** The starts in order, with their values as a point holds them. */
  public List<Map<String, Object>> all() {
    return List.copyOf(all);
  }

  /**
   * Those that no trial holds. A cancelled trial counts, or its start would begin again at once.
   */
  List<Map<String, Object>> missingFrom(List<PlacedTrial> trials) {
    return all.stream()
        .filter(start -> trials.stream().noneMatch(trial -> holds(trial, start)))
        .toList();
  }

  /** Refuses a start that is still to run, if the simulator would not get its very values. */
  void requireUnchanged(Map<String, DoubleUnaryOperator> rounding, List<PlacedTrial> trials) {
    for (Map<String, Object> start : missingFrom(trials)) {
      start.forEach(
          (name, value) ->
              RoundedAxes.requireUnchanged(
                  key(all.indexOf(start)) + ".", name, value, rounding.getOrDefault(name, x -> x)));
    }
  }

  static boolean holds(PlacedTrial trial, Map<String, Object> start) {
    return trial.trial().point().values().entrySet().containsAll(start.entrySet());
  }

  private static Map<String, Object> checked(Map<String, ?> start, Space space) {
    if (start.isEmpty()) {
      throw new InvalidInputException("is empty; give a value for a parameter, or remove it");
    }
    Map<String, Object> values = HeldValues.checked(space, start);
    // Refuses values for which the constraints leave no point.
    Subspace.of(space).holding(values);
    return values;
  }

  private static String key(int index) {
    return NAME + "[" + (index + 1) + "]";
  }
}
