package dev.dowser.core;

import dev.dowser.core.fitting.ModelSet;
import dev.dowser.core.fitting.Modellers;
import dev.dowser.core.goal.MarginView;
import dev.dowser.core.goal.StudyTask;
import dev.dowser.core.goal.Targets;
import dev.dowser.core.history.Corrections;
import dev.dowser.core.history.Imports;
import dev.dowser.core.history.OutOfBoundsNotes;
import dev.dowser.core.history.PlacedTrial;
import dev.dowser.core.history.Snapshot;
import dev.dowser.core.history.TrialStore;
import dev.dowser.core.model.Feasibility;
import dev.dowser.core.model.ListModel;
import dev.dowser.core.model.Model;
import dev.dowser.core.model.Moments;
import dev.dowser.core.model.NoModelException;
import dev.dowser.core.model.Predictions;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.output.ModelledOutputs;
import dev.dowser.core.output.OutputConstraints;
import dev.dowser.core.output.RequiredOutputs;
import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.core.plugin.OptionType;
import dev.dowser.core.run.Cancellations;
import dev.dowser.core.run.RunContext;
import dev.dowser.core.run.RunLoop;
import dev.dowser.core.run.RunSettings;
import dev.dowser.core.settings.Settings;
import dev.dowser.core.suggest.Proposers;
import dev.dowser.core.suggest.Suggester;
import dev.dowser.core.system.MarginModel;
import dev.dowser.core.task.Goal;
import dev.dowser.core.task.Task;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Picks the runs of a costly simulator. Let it {@link #run} them, or {@link #ask} for points and
 * {@link #tell} it the results. It is safe to use from several threads.
 *
 * <pre>{@code
 * Space space = Space.builder().real("x", -5, 10).real("y", 0, 15).build();
 * Study study = Study.minimize(space).seed(1).build();
 * study.run(40, p -> simulate(p.real("x"), p.real("y")));
 * System.out.println(study.best());
 * }</pre>
 */
public final class Study {
  private static final int LARGEST_BATCH = 4096;

  /** What a study shares with its snapshots. */
  record Parts(
      Space space,
      StudyTask task,
      Function<Point, Map<String, Object>> inputs,
      int initial,
      Settings settings,
      OutputConstraints constraints,
      RequiredOutputs outputs,
      TrialStore store,
      Modellers modellers,
      Proposers proposers,
      Suggester suggester) {}

  private final Parts parts;
  // Null in a study that follows its journal.
  private final @Nullable ModelSet frozen;
  // Null unless an event's margin stands in for the output.
  private final @Nullable MarginView margin;
  private @Nullable Study latest;
  private @Nullable Study ofOwnEvent;
  private volatile boolean capabilitiesChecked;

  Study(Parts parts, @Nullable ModelSet frozen) {
    this(parts, frozen, null);
  }

  private Study(Parts parts, @Nullable ModelSet frozen, @Nullable MarginView margin) {
    this.margin = margin;
    this.parts = parts;
    this.frozen = frozen;
  }

  /** Starts a study of where the output is lowest. */
  public static StudyBuilder minimize(Space space) {
    return builder(Goal.MINIMIZE, space);
  }

  /** Starts a study of where the output is highest. */
  public static StudyBuilder maximize(Space space) {
    return builder(Goal.MAXIMIZE, space);
  }

  /** Starts a study of how the output is distributed, and how likely its extremes are. */
  public static StudyBuilder distribution(Space space) {
    return builder(Goal.DISTRIBUTION, space);
  }

  /**
   * Starts a study of which parameters explain data: those that are {@linkplain
   * StudyBuilder#observed observed}, or else those from which the output is a discrepancy.
   */
  public static StudyBuilder posterior(Space space) {
    return builder(Goal.POSTERIOR, space);
  }

  /**
   * Starts a study of the best trade-offs between the outputs that {@link StudyBuilder#minimize}
   * and {@link StudyBuilder#maximize} name.
   */
  public static StudyBuilder pareto(Space space) {
    return builder(Goal.PARETO, space);
  }

  /** Starts a study with any goal. */
  public static StudyBuilder builder(Goal goal, Space space) {
    return new StudyBuilder(goal, space);
  }

  /** Runs one trial after another, on this thread, until {@code budget} have finished in all. */
  public StopReason run(int budget, Simulator simulator) {
    return run(RunPlan.budget(budget), trial -> Outcome.of(simulator.simulate(trial.point())));
  }

  /**
   * Runs trials as planned, first those that an earlier run left unfinished. Interrupting the
   * calling thread stops it.
   */
  public StopReason run(RunPlan plan, Objective objective) {
    RunContext context =
        runContext(parts.suggester().rounding(objective.rounding(), store().snapshot()));
    RunSettings settings =
        new RunSettings(
            plan.budget,
            plan.parallel,
            plan.retries,
            new Targets(plan.target, plan.patience, plan.precision),
            Optional.ofNullable(plan.wallTime),
            Optional.ofNullable(plan.executor),
            plan.listener,
            plan.waitListener);
    return new RunLoop(context, settings, objective).run();
  }

  /**
   * Suggests a point, and records it as a pending trial.
   *
   * @throws IllegalStateException if every point of a finite space has been tried
   */
  public Trial ask() {
    return ask(1).stream()
        .findFirst()
        .orElseThrow(() -> new IllegalStateException("the space is used up"));
  }

  /** Suggests points to run at once; fewer than {@code count} only if the space is used up. */
  public List<Trial> ask(int count) {
    return ask(count, Map.of());
  }

  /**
   * Suggests points at which some parameters have the values given, while the strategy chooses the
   * others; fewer than {@code count} only if no more such points are untried.
   *
   * @throws InvalidInputException if a value does not fit its parameter or the constraints
   */
  public List<Trial> ask(int count, Map<String, ?> held) {
    InvalidInputException.under("count", () -> OptionType.integer(0, LARGEST_BATCH).read(count));
    return ask(
        InvalidInputException.under("held", () -> parts.suggester().holding(held)),
        count,
        Origin.Source.ASK);
  }

  private RunContext runContext(Suggester suggester) {
    return new RunContext(
        this,
        store(),
        parts.outputs(),
        parts.initial(),
        count -> ask(suggester, count, Origin.Source.RUN));
  }

  private List<Trial> ask(Suggester suggester, int count, Origin.Source source) {
    return store()
        .begin(
            snapshot -> {
              // Past the initial design, the step itself finds what is missing.
              if (snapshot.size() <= parts.initial() && !capabilitiesChecked) {
                parts.proposers().checkCapabilities();
                capabilitiesChecked = true;
              }
              return suggester.suggest(parts.modellers().of(snapshot), count, source);
            });
  }

  /** Records a trial's output. NaN or infinity makes it a failed trial. */
  public void tell(int trial, double value) {
    tell(trial, Outcome.of(value));
  }

  /**
   * Records a trial's outcome. Telling the same one again does nothing.
   *
   * @throws InvalidInputException if the trial is unknown or cancelled, or has another outcome
   */
  public void tell(int trial, Outcome outcome) {
    tell(trial, outcome, false);
  }

  private void tell(int trial, Outcome outcome, boolean replacing) {
    if (parts.task().definition().outputs() instanceof ModelledOutputs several
        && trials().stream().anyMatch(each -> each.status() == Trial.Status.DONE)) {
      several.requireInLater(outcome);
    }
    Outcome kept = parts.outputs().ofNewRun(outcome);
    store().write(snapshot -> Corrections.telling(snapshot.trial(trial), kept, replacing));
  }

  /**
   * Records a trial's outcome in place of any that it has, or brings a cancelled trial back. The
   * journal keeps both.
   */
  public void correct(int trial, Outcome outcome) {
    tell(trial, outcome, true);
  }

  /**
   * Withdraws pending or finished trials, all or none. They then teach nothing and spend no budget.
   * A run that is at work on one, in any process, interrupts it and goes on with another.
   *
   * @throws InvalidInputException if one is unknown
   */
  public void cancel(int... trials) {
    store().write(snapshot -> Corrections.cancelling(snapshot, trials));
  }

  /**
   * As {@link #cancel(int...)}, and {@linkplain Objective#cancel ends} what a run that has since
   * stopped left running for them.
   *
   * @throws RunAbortedException if something may still be running; the trials are cancelled even so
   */
  public void cancel(Objective objective, int... trials) throws InterruptedException {
    cancel(trials);
    Cancellations.endUnlessRunning(runContext(parts.suggester()), objective, trials);
  }

  /**
   * Adds earlier results as finished trials, all or none. Those that the study already holds are
   * left out, so adding a list twice is harmless, while replicates within it are kept. A result at
   * the point of a pending trial completes that trial. Numbers match within their {@link
   * EarlierResult#rounding}, and a point that misses the space only by that is moved into it.
   *
   * @return how many were added, or completed a trial
   */
  public int add(List<EarlierResult> results) {
    List<EarlierResult> kept =
        results.stream()
            .map(
                r ->
                    new EarlierResult(
                        space().point(r.point().values()),
                        parts.outputs().ofImport(r.outcome()),
                        r.trial(),
                        r.rounding()))
            .toList();
    Imports imports =
        new Imports(space(), space().parsedConstraints(), outputs().get(0), task().isNoisy());
    List<Journal.Entry> entries = store().write(snapshot -> imports.entries(kept, snapshot));
    imports.report(task()::note);
    int added = (int) entries.stream().filter(Journal.Told.class::isInstance).count();
    if (added > 0) {
      Snapshot snapshot = models().snapshot();
      OutOfBoundsNotes.of(snapshot.placed()).forEach(task()::note);
      parts.constraints().describeUnmeasured(snapshot.trials()).forEach(task()::note);
    }
    return added;
  }

  /**
   * This study as it is now. Whatever is read from the snapshot is of the same trials, while a run
   * or another process adds more. Its methods that would change the study throw {@link
   * IllegalStateException}.
   */
  public Study snapshot() {
    return frozen != null ? this : latestSnapshot();
  }

  /**
   * A {@link #snapshot} whose output is the margin of an event, written as for {@link
   * StudyBuilder#event(String)}. The margin has no units, and is above 0 just where the event
   * happens; that is the snapshot's own event. So any analysis of one output serves for the event,
   * though the trials serve best for the one that was stated.
   *
   * @throws InvalidInputException if the event cannot be read, or no result holds one of its
   *     outputs
   */
  public Study limitState(String event) {
    Study now = margin == null ? snapshot() : new Study(parts, frozen);
    return parts.task().eventCondition().filter(event::equals).isPresent()
        ? now.ownLimitState(event)
        : now.marginOf(event);
  }

  // Kept, so that the answer and the warnings share what is computed from it.
  private synchronized Study ownLimitState(String event) {
    if (ofOwnEvent == null) {
      ofOwnEvent = marginOf(event);
    }
    return ofOwnEvent;
  }

  private Study marginOf(String event) {
    MarginModel model =
        MarginModel.of(StudyBuilder.readEvent(event, space()), this::model, output());
    return new Study(
        parts, frozen, MarginView.of(parts.task(), model, trials(), StudyBuilder.CONSTRUCTORS));
  }

  /** Every trial, in order. */
  public List<Trial> trials() {
    return margin != null ? margin.trials() : models().snapshot().trials();
  }

  /**
   * The {@linkplain #isFeasible feasible} trial with the lowest output, or the highest if
   * maximising. With several objectives, or under uncertainty, there is none.
   */
  public Optional<Trial> best() {
    if (task().goal() == Goal.PARETO || parts.task().definition().designsUnderUncertainty()) {
      return Optional.empty();
    }
    double sign = parts.task().definition().isMaximizing() ? -1 : 1;
    ModelSet models = models();
    return models.snapshot().placed().stream()
        .filter(PlacedTrial::isInside)
        .map(PlacedTrial::trial)
        .filter(trial -> !models.penalties().countsAsFailed(trial))
        .filter(parts.constraints()::areMetBy)
        .min(Comparator.comparingDouble(trial -> sign * trial.value()));
  }

  /**
   * Whether one of this study's trials is done, is within the bounds, and obeys every constraint.
   * When optimising, a trial whose output is a penalty value is not feasible.
   */
  public boolean isFeasible(Trial trial) {
    return space().contains(trial.point())
        && parts.constraints().areMetBy(trial)
        && !((task().goal().seeksOptimum() || task().goal() == Goal.PARETO)
            && models().penalties().countsAsFailed(trial));
  }

  /** Where, on the unit cube, a run is likely to succeed and obey the constraints on outputs. */
  public Feasibility feasibility() {
    return models().feasibility();
  }

  /**
   * Why the last run ended, unless trials have begun since. {@link StopReason#PRECISION} also
   * lapses when a result, the event or a setting of the model changes.
   */
  public Optional<StopReason> stopReason() {
    return models().snapshot().stopReason();
  }

  /**
   * The model of the study's output in the trials that are done, on the unit cube.
   *
   * @throws InvalidInputException if none is
   * @throws NoModelException if no model fits them
   */
  public Model model() {
    return margin != null ? margin.model() : models().forPrediction();
  }

  /**
   * The model of any output that is one number.
   *
   * @throws InvalidInputException if no result holds it
   */
  public Model model(String output) {
    return output.equals(output()) ? model() : models().model(output);
  }

  /**
   * The model of an output that is a list.
   *
   * @throws InvalidInputException if no result holds it, or two of its lists differ in length
   */
  public ListModel listModel(String output) {
    return models().listModel(output);
  }

  /**
   * The model that the strategy sees. It differs from {@link #model()} when optimising with the
   * surrogate "gp", where it may be sharper near the optimum and poorer elsewhere, and for an event
   * that is a condition, where it is the {@linkplain #limitState margin's}.
   *
   * @throws InvalidInputException if no trial is done
   */
  public Model searchModel() {
    return margin != null ? margin.model() : models().forSearch();
  }

  /** The model's prediction of the output at each point, in its own units and without noise. */
  public List<Moments> predict(List<Point> points) {
    return predict(output(), points);
  }

  /** As {@link #predict(List)}, for any output that is one number. */
  public List<Moments> predict(String output, List<Point> points) {
    Model model = model(output);
    Predictions values =
        model.predict(
            Points.of(task().domain().dimension(), points.stream().map(space()::encode).toList()));
    return IntStream.range(0, points.size())
        .mapToObj(i -> new Moments(values.means()[i], values.variances()[i]))
        .map(model.observations().scale()::toOutput)
        .toList();
  }

  /** The points that are {@linkplain StudyBuilder#start run first}, with values as in a point. */
  public List<Map<String, Object>> starts() {
    return parts.suggester().starts().all();
  }

  /** The parameters. Under uncertainty, they are as built, and the uncertain inputs follow. */
  public Space space() {
    return parts.space();
  }

  /** What an {@link Evaluator} hands its program for a point; by default the point's values. */
  public Map<String, Object> inputs(Point point) {
    return parts.inputs().apply(point);
  }

  /** The name of the output that the goal is about, or of the first of several objectives. */
  public String output() {
    return shownTask().options().output();
  }

  /** The outputs that each result must hold: the goal's, then those that constraints read. */
  public List<String> outputs() {
    return parts.outputs().names();
  }

  /** The goal, the seed and the rest of what providers know of this study. */
  public Task task() {
    return shownTask();
  }

  /** The settings and software versions, as the journal records them, which is without secrets. */
  public Map<String, String> settings() {
    return parts.settings().recorded();
  }

  private StudyTask shownTask() {
    return margin != null ? margin.task() : parts.task();
  }

  private ModelSet models() {
    return frozen != null ? frozen : latestSnapshot().models();
  }

  private synchronized Study latestSnapshot() {
    Snapshot now = parts.store().snapshot();
    if (latest == null || !latest.models().snapshot().equals(now)) {
      latest = new Study(parts, parts.modellers().of(now));
    }
    return latest;
  }

  private TrialStore store() {
    if (frozen != null) {
      throw new IllegalStateException("a snapshot cannot change; use the study that it is of");
    }
    return parts.store();
  }
}
