package dev.dowser.core.fitting;

import dev.dowser.core.Outcome;
import dev.dowser.core.Trial;
import dev.dowser.core.collection.Lazy;
import dev.dowser.core.history.PlacedTrial;
import dev.dowser.core.history.Snapshot;
import dev.dowser.core.model.Feasibility;
import dev.dowser.core.model.ListModel;
import dev.dowser.core.model.Model;
import dev.dowser.core.model.OutputModels;
import dev.dowser.core.output.Forecast;
import dev.dowser.core.output.Penalties;
import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.core.system.MarginModel;
import dev.dowser.core.task.Memory;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;

/** A model for each output of one snapshot, fitted on first use. Thread-safe. */
public final class ModelSet implements OutputModels {
  private final Modellers modellers;
  private final Snapshot snapshot;
  private final Lazy<Penalties> penalties;
  private final Lazy<List<PlacedTrial>> forMain;
  private final Lazy<Fit<Model>> main;
  private final Lazy<Model> prediction;
  private final Optional<Lazy<MarginModel>> margin;
  private final Lazy<Fit<Feasibility>> feasibility;
  private final Map<String, Fit<Model>> numbers = new TreeMap<>();
  private final Map<String, Fit<ListModel>> lists = new TreeMap<>();

  ModelSet(Modellers modellers, Snapshot snapshot) {
    this.modellers = modellers;
    this.snapshot = snapshot;
    penalties = new Lazy<>(() -> modellers.penalties(snapshot));
    forMain = new Lazy<>(() -> without(penalties()::countsAsFailed));
    main = new Lazy<>(this::fitMain);
    prediction = new Lazy<>(() -> modellers.prediction().choose(main(), forMain.get()));
    margin =
        modellers
            .system()
            .map(
                event ->
                    new Lazy<>(() -> MarginModel.of(event, this::model, modellers.mainName())));
    feasibility = new Lazy<>(() -> modellers.feasibility().fit(snapshot.placed(), penalties()));
  }

  /** The trials that the models are of. */
  public Snapshot snapshot() {
    return snapshot;
  }

  /** The penalty values and wild outliers among the results. */
  public Penalties penalties() {
    return penalties.get();
  }

  /** How many results the main output's model learns from. */
  public long results() {
    return modellers.main().count(forMain.get());
  }

  /** Whether the main output, another objective or another that an event reads varies. */
  public boolean varies() {
    return modellers.main().varies(forMain.get())
        || (modellers.modelsSeveralOutputs()
            && modellers.ofGoal().stream()
                .skip(1)
                .anyMatch(name -> modellers.number(name).varies(forOutput(name))));
  }

  /** Whether a constraint has been broken in every result, and always by the same amount. */
  public boolean hasFlatViolation() {
    return modellers.feasibility().hasFlatViolation(snapshot.placed(), penalties());
  }

  /** The model that the strategy sees: a system's margin, or else {@link #main}. */
  public Model forSearch() {
    return margin.<Model>map(Lazy::get).orElseGet(this::main);
  }

  /** What {@link #forSearch} predicts, in a trial that is done. */
  public double searchValue(Trial trial) {
    return margin.isPresent() ? margin.get().get().marginOf(trial) : trial.value();
  }

  /** The main output's model, as fitted for the search. */
  public Model main() {
    return main.get().model();
  }

  /** The main output's model that predicts best over the whole space. */
  public Model forPrediction() {
    return prediction.get();
  }

  /** Where a run is likely to succeed and obey the constraints on outputs. */
  public Feasibility feasibility() {
    return feasibility.get().model();
  }

  @Override
  public synchronized Model model(String output) {
    if (output.equals(modellers.mainName())) {
      return main();
    }
    requireOutput(output, "number", Outcome::outputs);
    return numbers
        .computeIfAbsent(output, name -> modellers.number(name).fit(forOutput(name)))
        .model();
  }

  @Override
  public synchronized ListModel listModel(String output) {
    requireOutput(output, "list", Outcome::lists);
    return lists.computeIfAbsent(output, name -> modellers.list(name).fit(forOutput(name))).model();
  }

  /** The warm-start state of the models that have been fitted. */
  public synchronized Memory memory() {
    Memory named = Memory.EMPTY;
    for (Map<String, ? extends Fit<?>> fits : List.of(numbers, lists)) {
      for (Map.Entry<String, ? extends Fit<?>> fit : fits.entrySet()) {
        named = named.with(fit.getKey(), fit.getValue().memory());
      }
    }
    Memory memory = main.isKnown() ? main.get().memory() : Memory.EMPTY;
    if (feasibility.isKnown()) {
      memory = memory.with(FeasibilityModeller.SECTION, feasibility.get().memory());
    }
    return named.isEmpty() ? memory : memory.with(Modellers.OUTPUTS, named);
  }

  /**
   * A trial's memory, with the forecast at its place of each number's model that has been fitted.
   */
  public synchronized Memory withForecasts(Memory memory, double[] place) {
    Memory stored =
        main.isKnown() ? Forecast.of(main(), place).addTo(memory, modellers.mainName()) : memory;
    for (Map.Entry<String, Fit<Model>> fit : numbers.entrySet()) {
      stored = Forecast.of(fit.getValue().model(), place).addTo(stored, fit.getKey());
    }
    return stored;
  }

  private Fit<Model> fitMain() {
    requireResult();
    return modellers.main().fit(forMain.get());
  }

  // A run that gave one objective a penalty value is not trusted for the others.
  private List<PlacedTrial> forOutput(String name) {
    return modellers.hasSeveralObjectives() && modellers.ofGoal().contains(name)
        ? forMain.get()
        : without(trial -> penalties().isLeftOut(name, trial));
  }

  private List<PlacedTrial> without(Predicate<Trial> leftOut) {
    return OutputModeller.without(snapshot.placed(), leftOut);
  }

  private void requireResult() {
    if (results() == 0) {
      throw new InvalidInputException("the study has no result yet; run it, or import some");
    }
  }

  private void requireOutput(String name, String kind, Function<Outcome, Map<String, ?>> ofKind) {
    requireResult();
    Set<String> known = new LinkedHashSet<>();
    for (PlacedTrial placed : snapshot.placed()) {
      if (placed.isModelled()) {
        placed.trial().outcome().ifPresent(o -> known.addAll(ofKind.apply(o).keySet()));
      }
      if (known.contains(name)) {
        return;
      }
    }
    throw InvalidInputException.unknown(kind + " among the outputs", name, known);
  }
}
