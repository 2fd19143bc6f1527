package dev.dowser.core.fitting;

import dev.dowser.core.Trial;
import dev.dowser.core.goal.GoalDefinition;
import dev.dowser.core.history.Snapshot;
import dev.dowser.core.model.Surrogate;
import dev.dowser.core.output.ModelledOutputs;
import dev.dowser.core.output.OutputConstraints;
import dev.dowser.core.output.Penalties;
import dev.dowser.core.output.RequiredOutputs;
import dev.dowser.core.output.ResultFitter;
import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.core.system.SystemEvent;
import dev.dowser.core.task.Criterion;
import dev.dowser.core.task.Memory;
import dev.dowser.core.task.Task;
import dev.dowser.core.text.Decimals;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/** A study's modellers, one for each output. Each keeps its latest fit, for the next snapshot. */
public final class Modellers {
  static final String OUTPUTS = "outputs";

  private final Fitters fitters;
  private final Task task;
  private final String mainName;
  private final List<String> required;
  private final OutputModeller main;
  private final PredictionModel prediction;
  private final FeasibilityModeller feasibility;
  private final Map<String, OutputModeller> numbers = new ConcurrentHashMap<>();
  private final Map<String, ListModeller> lists = new ConcurrentHashMap<>();

  /**
   * Configures the surrogates, but fits nothing.
   *
   * @throws InvalidInputException if one is unknown or refuses its options
   */
  public Modellers(Fitters fitters, OutputConstraints constraints) {
    this.fitters = fitters;
    task = fitters.task();
    GoalDefinition goal = fitters.task().definition();
    mainName = fitters.task().options().output();
    required = new RequiredOutputs(goal.outputs(), constraints).names();
    main =
        mainModeller(
            hasSeveralObjectives() ? fitters.objective() : fitters.main(), goal, stored -> stored);
    for (Criterion each : task.objectives()) {
      String name = each.output();
      if (!name.equals(mainName)) {
        numbers.put(
            name,
            numberModeller(
                name, ResultFitter.of(fitters.objective(), numberOf(name), each.isMaximized())));
      }
    }
    if (goal.outputs() instanceof ModelledOutputs several) {
      several.names().stream()
          .skip(1)
          .forEach(
              name ->
                  numbers.put(name, numberModeller(name, several.fitter(name, fitters.main()))));
    }
    feasibility = new FeasibilityModeller(task, constraints, fitters::other);
    prediction =
        new PredictionModel(
            (goal.searchesLocally() ? fitters.unwarped() : Optional.<Surrogate.Fitter>empty())
                .map(fitter -> mainModeller(fitter, goal, stored -> Memory.EMPTY)));
  }

  /** The models of a snapshot, none of them fitted yet. */
  public ModelSet of(Snapshot snapshot) {
    return new ModelSet(this, snapshot);
  }

  /** Screens the results, and notes each output's first penalty. */
  Penalties penalties(Snapshot snapshot) {
    Penalties found = new Penalties(task, required, snapshot.trials());
    for (Penalties.Group group : found.groups()) {
      if (group.treatment() != Penalties.Treatment.KEPT) {
        Map.Entry<Integer, Double> first = group.values().entrySet().iterator().next();
        task.note(
            "%s = %s in trial %s looks like a penalty value, so the model ignores its size"
                .formatted(group.output(), Decimals.rounded(first.getValue(), 6), first.getKey()));
      }
    }
    return found;
  }

  Optional<SystemEvent> system() {
    return fitters.task().options().system();
  }

  /** The outputs that the goal is about, the main one first. */
  List<String> ofGoal() {
    return fitters.task().definition().outputs().names();
  }

  String mainName() {
    return mainName;
  }

  /** Whether the goal has a model for each of its outputs. */
  boolean modelsSeveralOutputs() {
    return hasSeveralObjectives()
        || fitters.task().definition().outputs() instanceof ModelledOutputs;
  }

  boolean hasSeveralObjectives() {
    return !task.objectives().isEmpty();
  }

  OutputModeller main() {
    return main;
  }

  PredictionModel prediction() {
    return prediction;
  }

  FeasibilityModeller feasibility() {
    return feasibility;
  }

  OutputModeller number(String name) {
    return numbers.computeIfAbsent(
        name,
        unused -> numberModeller(name, ResultFitter.of(fitters.other(), numberOf(name), false)));
  }

  ListModeller list(String name) {
    return lists.computeIfAbsent(
        name,
        unused ->
            new ListModeller(
                task, fitters.other(), name, stored -> stored.section(OUTPUTS).section(name)));
  }

  private OutputModeller numberModeller(String name, ResultFitter fitter) {
    return new OutputModeller(
        task,
        fitter,
        new OutputModeller.Quantity(
            numberOf(name), stored -> stored.section(OUTPUTS).section(name)));
  }

  private static ToDoubleFunction<Trial> numberOf(String name) {
    return trial -> trial.outcome().orElseThrow().outputs().getOrDefault(name, Double.NaN);
  }

  private OutputModeller mainModeller(
      Surrogate.Fitter fitter, GoalDefinition goal, UnaryOperator<Memory> stored) {
    return new OutputModeller(
        task,
        goal.outputs().fitter(fitter, task),
        new OutputModeller.Quantity(Trial::value, stored));
  }
}
