package dev.dowser.core;

import dev.dowser.core.constraint.Constraint;
import dev.dowser.core.constraint.ConstraintReader;
import dev.dowser.core.design.DesignProblem;
import dev.dowser.core.design.Scatter;
import dev.dowser.core.design.Uncertainty;
import dev.dowser.core.fitting.Fitters;
import dev.dowser.core.fitting.Modellers;
import dev.dowser.core.goal.GoalDefinition;
import dev.dowser.core.goal.GoalDefinitions;
import dev.dowser.core.goal.GoalOptions;
import dev.dowser.core.goal.ObjectiveList;
import dev.dowser.core.goal.StudyTask;
import dev.dowser.core.history.Constructors;
import dev.dowser.core.history.Edits;
import dev.dowser.core.history.TrialFactory;
import dev.dowser.core.history.TrialStore;
import dev.dowser.core.model.Surrogate;
import dev.dowser.core.numerics.Workers;
import dev.dowser.core.output.OutputConstraints;
import dev.dowser.core.output.RequiredOutputs;
import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.core.plugin.OptionType;
import dev.dowser.core.plugin.Plugins;
import dev.dowser.core.settings.ProviderChoice;
import dev.dowser.core.settings.Remark;
import dev.dowser.core.settings.Section;
import dev.dowser.core.settings.Settings;
import dev.dowser.core.strategy.Strategy;
import dev.dowser.core.suggest.Proposers;
import dev.dowser.core.suggest.Starts;
import dev.dowser.core.suggest.Suggester;
import dev.dowser.core.system.SystemEvent;
import dev.dowser.core.task.Criterion;
import dev.dowser.core.task.Event;
import dev.dowser.core.task.Goal;
import dev.dowser.core.task.Observed;
import dev.dowser.core.task.ThresholdRule;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Collects a study's settings, each of which has a default. {@link Study#builder} makes one. */
public final class StudyBuilder {
  static final Constructors CONSTRUCTORS =
      new Constructors() {
        @Override
        public Point point(Map<String, Object> values) {
          return new Point(values);
        }

        @Override
        public Trial trial(
            int number,
            Point point,
            Origin origin,
            Trial.Status status,
            @Nullable Outcome outcome,
            Map<String, String> tags) {
          return new Trial(number, point, origin, status, outcome, tags);
        }
      };

  private final Space space;
  private final List<String> constraints = new ArrayList<>();
  private final List<Map<String, ?>> starts = new ArrayList<>();
  private final Goal goal;
  private @Nullable String output;
  private final Map<String, Observed> observed = new LinkedHashMap<>();
  private final ObjectiveList objectives = new ObjectiveList();
  private final Uncertainty uncertainty = new Uncertainty();
  private Function<Point, Map<String, Object>> inputs = Point::values;
  private long seed;
  private @Nullable Integer initial;
  private @Nullable Event event;
  private @Nullable SystemEvent condition;
  private OptionalDouble threshold = OptionalDouble.empty();
  private ThresholdRule thresholdRule = ThresholdRule.MODEL;
  private OptionalDouble bandwidth = OptionalDouble.empty();
  private @Nullable Boolean noisy;
  private ProviderChoice surrogate = new ProviderChoice(StudyTask.DEFAULT_SURROGATE, Map.of());
  private @Nullable String strategy;
  private Map<String, Object> strategyOptions = Map.of();
  private final Map<String, Remark> remarks = new TreeMap<>();
  private @Nullable Journal journal;
  private Plugins plugins = Plugins.installed();
  private Workers workers = new Workers(Runtime.getRuntime().availableProcessors());
  private Consumer<String> notes =
      note -> System.getLogger("dev.dowser").log(System.Logger.Level.INFO, note);

  StudyBuilder(Goal goal, Space space) {
    this.goal = goal;
    this.space = space;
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
   * Adds a point to run first, such as the present design, after those added before. A parameter
   * that it leaves out is chosen. It is not run if a trial already has these values.
   */
  public StudyBuilder start(Map<String, ?> values) {
    starts.add(new LinkedHashMap<>(values));
    return this;
  }

  /**
   * The name of the output that the goal is about; "y" by default, or "value" if a parameter is
   * named y. With {@link #observed} data it names the misfit, and is "misfit" by default.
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
   * that is for the goals minimize, maximize and pareto, and for observed data. With {@link
   * #uncertain} inputs or {@link #scatter}, an output is constrained by a chance instead, as in
   * {@code "P(stress > strength) <= 1e-3"}.
   */
  public StudyBuilder constraint(String condition) {
    constraints.add(condition);
    return this;
  }

  /**
   * For the goals minimize and maximize, inputs that nobody chooses, with their priors. The study's
   * own space is then the design. Each run gets values for both, and the output's mean is
   * optimised.
   */
  public StudyBuilder uncertain(Space inputs) {
    uncertainty.inputs(inputs, inputs.jointPriors());
    return this;
  }

  /**
   * For the goals minimize and maximize, says that a parameter as built is normal around its chosen
   * value, with this standard deviation. Runs get as-built values, which may lie past the bounds.
   */
  public StudyBuilder scatter(String parameter, double sd) {
    uncertainty.scatter(parameter, new Scatter(sd, false));
    return this;
  }

  /** As {@link #scatter}, with the standard deviation as a share of the chosen value. */
  public StudyBuilder relativeScatter(String parameter, double share) {
    uncertainty.scatter(parameter, new Scatter(share, true));
    return this;
  }

  /** Under uncertainty, optimises the output's quantile of this level, in place of its mean. */
  public StudyBuilder quantile(double level) {
    uncertainty.quantile(level);
    return this;
  }

  /** For the goal pareto, adds objectives for which lower is better. */
  public StudyBuilder minimize(String... outputs) {
    requireGoal(Goal.PARETO, "minimize");
    objectives.add(Goal.MINIMIZE, List.of(outputs), space.names());
    return this;
  }

  /** For the goal pareto, adds objectives for which higher is better. */
  public StudyBuilder maximize(String... outputs) {
    requireGoal(Goal.PARETO, "maximize");
    objectives.add(Goal.MAXIMIZE, List.of(outputs), space.names());
    return this;
  }

  /**
   * For the goal pareto, an objective's worst value of any interest; by default the results set it.
   */
  public StudyBuilder reference(String objective, double worst) {
    requireGoal(Goal.PARETO, "reference");
    objectives.reference(objective, worst);
    return this;
  }

  /** For a distribution, the event whose probability is wanted. */
  public StudyBuilder event(Event wanted) {
    requireGoal(Goal.DISTRIBUTION, wanted.isAbove() ? "above" : "below");
    event = wanted;
    condition = null;
    return this;
  }

  /**
   * For a distribution, an event in the language of constraints, such as {@code "buckling < 0 or
   * (stress > strength and crack > 2)"}. Any name in it that is no parameter is an output that each
   * result must hold, and has a model of its own. The first of them is the {@link #output} by
   * default.
   */
  public StudyBuilder event(String wanted) {
    requireGoal(Goal.DISTRIBUTION, "event");
    SystemEvent read = readEvent(wanted, space);
    if (read.outputs().isEmpty()) {
      throw new InvalidInputException(
          "event",
          "names no output, so no run could tell anything of it; compare one of the simulator's outputs, as in \"stress > strength\". An output needs a name that no parameter has");
    }
    condition = read;
    event = null;
    return this;
  }

  static SystemEvent readEvent(String text, Space space) {
    return new SystemEvent(
        Space.constraintReader(space.parameters()).readWhole("event", text), space);
  }

  /**
   * For a posterior, the measured values of one output. Each result must then hold that output, and
   * there is no discrepancy and no threshold.
   */
  public StudyBuilder observed(Observed data) {
    requireGoal(Goal.POSTERIOR, "observed");
    if (space.names().contains(data.output())
        || observed.putIfAbsent(data.output(), data) != null) {
      throw new InvalidInputException(
          "observed." + data.output(), "is also a parameter, or is observed twice; rename one");
    }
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
   * For a posterior, a Gaussian kernel in place of the threshold: a run with the discrepancy Δ has
   * the weight exp(-Δ² / 2h²), or 1 if Δ is below 0.
   *
   * @param h above 0, in the output's own units
   */
  public StudyBuilder bandwidth(double h) {
    requireGoal(Goal.POSTERIOR, "bandwidth");
    bandwidth =
        OptionalDouble.of(
            InvalidInputException.under("bandwidth", () -> OptionType.positive().read(h)));
    return this;
  }

  /**
   * Says whether two runs at one point can differ. If so a point may be run again; if not, never.
   * The model learns the noise either way. By default only a posterior from a discrepancy is noisy.
   */
  public StudyBuilder noisy(boolean replicatesDiffer) {
    noisy = replicatesDiffer;
    return this;
  }

  /** The surrogate and its options, as in a study file's {@code [surrogate]}; "gp" by default. */
  public StudyBuilder surrogate(String name, Map<String, ?> options) {
    surrogate = new ProviderChoice(name, new TreeMap<>(options));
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
    remarks.put(key, new Remark(value, false));
    return this;
  }

  /** As {@link #remark}, but the journal and the notes show only whether the value has changed. */
  public StudyBuilder secretRemark(String key, String value) {
    remarks.put(key, new Remark(value, true));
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

  /** Receives the study's notes, from any thread; by default the "dev.dowser" logger does. */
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
    Optional<DesignProblem> design =
        uncertainty.problem(goal, space, constraints, StudyBuilder::readEvent);
    Space ofRuns = design.map(problem -> problem.map().runs()).orElse(space);
    List<Criterion> criteria =
        goal == Goal.PARETO ? objectives.checked(Optional.ofNullable(output)) : List.of();
    String main =
        !criteria.isEmpty()
            ? criteria.get(0).output()
            : output != null ? output : defaultOutput(ofRuns);
    if (ofRuns.names().contains(main)) {
      throw new InvalidInputException("output", "'" + main + "' is also a parameter; rename one");
    }
    GoalOptions options =
        new GoalOptions(
            main,
            condition != null ? condition.asLevelOf(main) : Optional.ofNullable(event),
            Optional.ofNullable(condition),
            threshold,
            thresholdRule,
            bandwidth,
            List.copyOf(observed.values()),
            criteria,
            design);
    GoalDefinition definition = GoalDefinitions.of(goal, options);
    ConstraintReader reader = Space.constraintReader(space.parameters());
    List<Constraint> onParameters = new ArrayList<>();
    List<Constraint> onOutputs = new ArrayList<>();
    for (Constraint constraint : reader.read(design.isPresent() ? List.of() : constraints)) {
      if (!definition.constrainsOutputs()) {
        reader.requireParameters(
            constraint,
            "only minimize, maximize and pareto, or a posterior from observed data, can constrain outputs; this is "
                + definition.description());
      } else if (constraint.isEquality()) {
        reader.requireParameters(
            constraint, "an output cannot be held equal; bound it on both sides");
      }
      (reader.readsParametersOnly(constraint) ? onParameters : onOutputs).add(constraint);
    }
    Space constrained = ofRuns.constrained(onParameters);
    boolean isNoisy = noisy != null ? noisy : definition.isNoisyByDefault();
    StudyTask task =
        new StudyTask(
            definition, options, constrained.domain(), isNoisy, seed, workers, plugins, notes);
    definition.check(task, surrogate);
    return assemble(constrained, task, new OutputConstraints(onOutputs, space));
  }

  private String defaultOutput(Space ofRuns) {
    if (condition != null) {
      return condition.outputs().get(0);
    }
    String usual = observed.isEmpty() ? "y" : "misfit";
    return ofRuns.names().contains(usual) || observed.containsKey(usual) ? "value" : usual;
  }

  private Study assemble(Space constrained, StudyTask task, OutputConstraints onOutputs) {
    GoalDefinition definition = task.definition();
    int designSize = initial != null ? initial : definition.initialSize(task.domain().dimension());
    Fitters fitters = new Fitters(surrogate, task);
    Modellers modellers = new Modellers(fitters, onOutputs);
    Proposers proposers =
        new Proposers(
            new ProviderChoice(
                strategy != null ? strategy : definition.defaultStrategy(surrogate.name()),
                strategyOptions),
            fitters);
    TrialFactory factory = new TrialFactory(constrained, CONSTRUCTORS);
    Suggester suggester =
        new Suggester(
            constrained,
            designSize,
            onOutputs,
            proposers,
            factory,
            new Starts(starts, constrained));
    RequiredOutputs outputs = new RequiredOutputs(definition.outputs(), onOutputs);
    Settings settings = settings(task, designSize, proposers.strategy());
    if (!starts.isEmpty()) {
      settings.put(Section.START, suggester.starts().all());
    }
    TrialStore store =
        new TrialStore(
            journal != null ? journal : Journal.inMemory(),
            settings,
            new Edits(constrained, outputs, CONSTRUCTORS),
            factory,
            task::note);
    return new Study(
        new Study.Parts(
            constrained,
            task,
            inputs,
            designSize,
            settings,
            onOutputs,
            outputs,
            store,
            modellers,
            proposers,
            suggester),
        null);
  }

  private Settings settings(StudyTask task, int designSize, ProviderChoice chosenStrategy) {
    Settings settings = new Settings();
    settings.put(Section.GOAL, goal);
    settings.put(Section.OUTPUT, task.options().output());
    settings.put(Section.SEED, seed);
    settings.put(Section.INITIAL, designSize);
    settings.put(Section.NOISY, task.isNoisy());
    task.options().addTo(settings);
    space.parameters().forEach(each -> settings.put(Section.PARAMETERS, each.name(), each));
    space
        .jointPriors()
        .forEach(each -> settings.put(Section.PRIORS, each.names().toString(), each));
    uncertainty.addTo(settings);
    List<String> conditions = new ArrayList<>(space.constraints());
    conditions.addAll(constraints);
    if (!conditions.isEmpty()) {
      settings.put(Section.CONSTRAINTS, conditions);
    }
    surrogate.addTo(
        settings, Section.SURROGATE, () -> plugins.named(Surrogate.class, surrogate.name()));
    chosenStrategy.addTo(
        settings, Section.STRATEGY, () -> Strategy.named(plugins, chosenStrategy.name()));
    remarks.forEach(settings::put);
    task.definition().notes().forEach(settings::note);
    settings.put(Section.DOWSER, Dowser.version());
    settings.put(Section.JAVA, Runtime.version());
    return settings;
  }

  private void requireGoal(Goal needed, String key) {
    if (goal != needed) {
      throw new InvalidInputException(
          key,
          "applies only to the goal \"%s\", not to %s; remove it, or change the goal"
              .formatted(needed, goal));
    }
  }
}
