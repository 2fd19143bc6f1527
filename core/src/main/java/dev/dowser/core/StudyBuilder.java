package dev.dowser.core;

import dev.dowser.core.constraint.Constraint;
import dev.dowser.core.model.Surrogate;
import dev.dowser.core.numerics.Workers;
import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.core.plugin.OptionType;
import dev.dowser.core.plugin.Options;
import dev.dowser.core.plugin.Plugins;
import dev.dowser.core.plugin.Provider;
import dev.dowser.core.strategy.Strategy;
import dev.dowser.core.task.Event;
import dev.dowser.core.task.Goal;
import dev.dowser.core.task.Memory;
import dev.dowser.core.task.Task;
import dev.dowser.core.task.ThresholdRule;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Collects a study's settings, each of which has a default. {@link Study#builder} makes one. */
public final class StudyBuilder {
  private static final String DEFAULT_SURROGATE = "gp";

  String output;
  Function<Point, Map<String, Object>> inputs = Point::values;
  private final Space space;
  private final List<String> constraints = new ArrayList<>();
  private final Goal goal;
  private long seed;
  private @Nullable Integer initial;
  private @Nullable Event event;
  private OptionalDouble threshold = OptionalDouble.empty();
  private ThresholdRule thresholdRule = ThresholdRule.MODEL;
  private boolean noisy;
  private String surrogate = DEFAULT_SURROGATE;
  private Map<String, Object> surrogateOptions = Map.of();
  private @Nullable String strategy;
  private Map<String, Object> strategyOptions = Map.of();
  private final Map<String, String> remarks = new TreeMap<>();
  private @Nullable Journal journal;
  private Plugins plugins = Plugins.installed();
  private Workers workers = new Workers(Runtime.getRuntime().availableProcessors());
  private Consumer<String> notes =
      note -> System.getLogger("dev.dowser").log(System.Logger.Level.INFO, note);

  StudyBuilder(Goal goal, Space space) {
    this.goal = goal;
    this.space = space;
    output = space.names().contains("y") ? "value" : "y";
    noisy = goal == Goal.POSTERIOR;
  }

  /** The seed from which every random draw derives; 0 by default. */
  public StudyBuilder seed(long value) {
    seed = value;
    return this;
  }

  /** How many space-filling trials come first, imported ones included. */
  public StudyBuilder initial(int trials) {
    initial =
        InvalidInputException.under("initial", () -> OptionType.integer(0, 100_000).read(trials));
    return this;
  }

  /**
   * The name of the output that the goal is about; "y" by default, or "value" if a parameter is
   * named y.
   */
  public StudyBuilder output(String name) {
    if (name.isBlank()) {
      throw new InvalidInputException("output", "is empty; give the output a name");
    }
    output = name;
    return this;
  }

  /**
   * Adds a constraint. One on parameters alone is as if given to {@link Space.Builder#constraint}.
   * Any other name in it, as in {@code "stress <= 250"}, is an output that each result must hold;
   * that is for the goals minimize and maximize.
   */
  public StudyBuilder constraint(String condition) {
    constraints.add(condition);
    return this;
  }

  /** For a distribution, the event whose probability is wanted. */
  public StudyBuilder event(Event wanted) {
    requireGoal(Goal.DISTRIBUTION, wanted.isAbove() ? "above" : "below");
    event = wanted;
    return this;
  }

  /** For a posterior, the discrepancy threshold; by default it is chosen from the model. */
  public StudyBuilder threshold(double discrepancy) {
    requireGoal(Goal.POSTERIOR, "threshold");
    threshold =
        OptionalDouble.of(
            InvalidInputException.under("threshold", () -> OptionType.number().read(discrepancy)));
    return this;
  }

  /** For a posterior, the rule that chooses the threshold, in place of a number. */
  public StudyBuilder threshold(ThresholdRule rule) {
    requireGoal(Goal.POSTERIOR, "threshold");
    threshold = OptionalDouble.empty();
    thresholdRule = rule;
    return this;
  }

  /**
   * Says whether two runs at one point can differ. If so a point may be run again; if not, never.
   * The model learns the noise either way. By default only a posterior is noisy.
   */
  public StudyBuilder noisy(boolean replicatesDiffer) {
    noisy = replicatesDiffer;
    return this;
  }

  /** The surrogate and its options, as in a study file's {@code [surrogate]}; "gp" by default. */
  public StudyBuilder surrogate(String name, Map<String, ?> options) {
    surrogate = name;
    surrogateOptions = new TreeMap<>(options);
    return this;
  }

  /** The strategy, with its default options. Each goal has a default strategy. */
  public StudyBuilder strategy(String name) {
    return strategy(name, Map.of());
  }

  /** The strategy and its options, as in a study file's {@code [strategy]}. */
  public StudyBuilder strategy(String name, Map<String, ?> options) {
    strategy = name;
    return strategyOptions(options);
  }

  /** Options for the strategy, be it the default one or not. */
  public StudyBuilder strategyOptions(Map<String, ?> options) {
    strategyOptions = new TreeMap<>(options);
    return this;
  }

  /**
   * What an outside program is handed in place of a point's own values, such as the whole state
   * that some coordinates stand for. Every point must give the same names.
   */
  public StudyBuilder inputs(Function<Point, Map<String, Object>> translation) {
    inputs = translation;
    return this;
  }

  /** Where trials are kept; in memory by default. A study resumes from what its journal holds. */
  public StudyBuilder journal(Journal store) {
    journal = store;
    return this;
  }

  /** Adds a fact, such as the simulator's version, to the provenance in the journal. */
  public StudyBuilder remark(String key, String value) {
    remarks.put(key, value);
    return this;
  }

  /** Where providers are found; {@link Plugins#installed} by default. */
  public StudyBuilder plugins(Plugins source) {
    plugins = source;
    return this;
  }

  /** Threads for fitting and choosing; all processors by default. Results do not depend on it. */
  public StudyBuilder threads(int count) {
    workers =
        new Workers(
            InvalidInputException.under("threads", () -> OptionType.integer(1, 4096).read(count)));
    return this;
  }

  /** Hears the study's remarks, from any thread; by default the "dev.dowser" logger does. */
  public StudyBuilder notes(Consumer<String> listener) {
    notes = listener;
    return this;
  }

  /**
   * The study.
   *
   * @throws InvalidInputException if a provider is unknown or refuses its options
   */
  public Study build() {
    if (space.names().contains(output)) {
      throw new InvalidInputException("output", "'" + output + "' is also a parameter; rename one");
    }
    ConstraintReader reader = new ConstraintReader(space.parameters());
    List<Constraint> onParameters = new ArrayList<>();
    List<Constraint> onOutputs = new ArrayList<>();
    for (Constraint constraint : reader.read(constraints)) {
      if (!goal.seeksOptimum()) {
        reader.requireParameters(constraint, "only minimize and maximize can constrain outputs");
      } else if (constraint.isEquality()) {
        reader.requireParameters(
            constraint, "an output cannot be held equal; bound it on both sides");
      }
      (reader.readsParametersOnly(constraint) ? onParameters : onOutputs).add(constraint);
    }
    Space constrained = space.constrained(onParameters);
    StudyTask task =
        new StudyTask(
            goal,
            constrained.domain(),
            Optional.ofNullable(event),
            threshold,
            thresholdRule,
            noisy,
            seed,
            workers,
            plugins,
            notes);
    Modeller modeller =
        new Modeller(
            task, fitter(surrogate, surrogateOptions, task), Modeller.Quantity.output(goal));
    OutputConstraints measured = new OutputConstraints(onOutputs, space);
    FeasibilityModeller feasibility =
        new FeasibilityModeller(task, measured, () -> residualFitter(task.ofResidual()));
    Strategy.Proposer proposer =
        configure(
            "strategy",
            () -> Strategy.named(plugins, strategyName()),
            strategyOptions,
            (provider, options) -> provider.configure(options, task));
    return new Study(
        this,
        constrained,
        task,
        new Suggester.Beliefs(modeller, feasibility, measured),
        new Overview(modeller, unwarped(task)),
        proposer);
  }

  private @Nullable Modeller unwarped(StudyTask task) {
    if (!goal.seeksOptimum() || hasOwnSurrogate()) {
      return null;
    }
    return new Modeller(
        task,
        fitter(surrogate, Map.of("transform", "none"), task),
        new Modeller.Quantity(Trial::value, goal == Goal.MAXIMIZE, stored -> Memory.EMPTY));
  }

  private boolean hasOwnSurrogate() {
    return !surrogate.equals("gp") || !surrogateOptions.isEmpty();
  }

  private Surrogate.Fitter fitter(String name, Map<String, Object> values, Task task) {
    return configure(
        "surrogate",
        () -> plugins.named(Surrogate.class, name),
        values,
        (provider, options) -> provider.configure(options, task));
  }

  // The surrogate's options describe the study's own output, so they serve only as a last resort.
  private Surrogate.Fitter residualFitter(Task task) {
    return plugins.all(Surrogate.class).stream()
            .anyMatch(each -> each.name().equals(DEFAULT_SURROGATE))
        ? fitter(DEFAULT_SURROGATE, Map.of(), task)
        : fitter(surrogate, surrogateOptions, task);
  }

  int initial() {
    return initial != null
        ? initial
        : Defaults.initial(goal, event != null, space.domain().dimension());
  }

  Journal journal() {
    return journal != null ? journal : Journal.inMemory();
  }

  Map<String, String> settings() {
    Map<String, String> settings = new LinkedHashMap<>();
    settings.put("goal", goal.toString());
    settings.put("output", output);
    settings.put("seed", Long.toString(seed));
    settings.put("initial", Integer.toString(initial()));
    settings.put("noisy", Boolean.toString(noisy));
    if (event != null) {
      settings.put("event", event.toString());
    }
    if (thresholdRule == ThresholdRule.RANGE) {
      settings.put("threshold", "range");
    }
    threshold.ifPresent(value -> settings.put("threshold", Double.toString(value)));
    space.parameters().forEach(p -> settings.put("parameters." + p.name(), p.toString()));
    space.jointPriors().forEach(p -> settings.put("priors." + p.names(), p.toString()));
    List<String> conditions = new ArrayList<>(space.constraints());
    conditions.addAll(constraints);
    if (!conditions.isEmpty()) {
      settings.put("constraints", conditions.toString());
    }
    settings.put("surrogate", surrogate);
    surrogateOptions.forEach((key, value) -> settings.put("surrogate." + key, value.toString()));
    settings.put("strategy", strategyName());
    strategyOptions.forEach((key, value) -> settings.put("strategy." + key, value.toString()));
    remarks.forEach(settings::putIfAbsent);
    settings.put("dowser", Dowser.version());
    settings.put("java", Runtime.version().toString());
    return Collections.unmodifiableMap(settings);
  }

  private String strategyName() {
    return strategy != null ? strategy : Defaults.strategy(goal, event != null, hasOwnSurrogate());
  }

  private void requireGoal(Goal needed, String key) {
    if (goal != needed) {
      throw new InvalidInputException(
          key, "applies only to the goal \"" + needed + "\"; remove it, or change the goal");
    }
  }

  private static <P extends Provider, T> T configure(
      String section,
      Supplier<P> lookUp,
      Map<String, Object> values,
      BiFunction<P, Options, T> configuration) {
    P provider = InvalidInputException.under(section + ".name", lookUp);
    return InvalidInputException.under(
        section, () -> configuration.apply(provider, Options.of(provider.options(), values)));
  }
}
