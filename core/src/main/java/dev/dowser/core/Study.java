package dev.dowser.core;

import dev.dowser.core.model.Feasibility;
import dev.dowser.core.model.Model;
import dev.dowser.core.model.Moments;
import dev.dowser.core.model.Predictions;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.core.plugin.OptionType;
import dev.dowser.core.strategy.Strategy;
import dev.dowser.core.task.Goal;
import dev.dowser.core.task.Task;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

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

  private final Space space;
  private final Task task;
  private final String output;
  private final Function<Point, Map<String, Object>> inputs;
  private final int initial;
  private final Map<String, String> settings;
  private final Ledger ledger;
  private final Suggester.Beliefs beliefs;
  private final Overview overview;
  private final Suggester suggester;

  Study(
      StudyBuilder builder,
      Space space,
      Task task,
      Suggester.Beliefs beliefs,
      Overview overview,
      Strategy.Proposer proposer) {
    this.space = space;
    this.task = task;
    this.beliefs = beliefs;
    this.overview = overview;
    output = builder.output;
    inputs = builder.inputs;
    initial = builder.initial();
    settings = builder.settings();
    ledger = new Ledger(builder.journal(), new Edits(space, output, settings), task::note);
    suggester = new Suggester(space, task, initial, beliefs, proposer);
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

  /** Starts a study of which parameters make the output, a discrepancy from data, small. */
  public static StudyBuilder posterior(Space space) {
    return builder(Goal.POSTERIOR, space);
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
    return new RunLoop(this, ledger, plan, objective).run();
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
    InvalidInputException.under("count", () -> OptionType.integer(0, LARGEST_BATCH).read(count));
    return ask(count, Origin.Source.ASK);
  }

  List<Trial> ask(int count, Origin.Source source) {
    List<Trial> asked = new ArrayList<>();
    ledger.write(
        trials -> {
          asked.addAll(suggester.suggest(trials, count, source));
          return asked.stream()
              .<Journal.Entry>map(
                  t -> new Journal.Asked(t.number(), t.point().values(), t.origin()))
              .toList();
        });
    return List.copyOf(asked);
  }

  /** Records a trial's output. NaN or infinity makes it a failed trial. */
  public void tell(int trial, double value) {
    tell(trial, Outcome.of(value));
  }

  /**
   * Records a trial's outcome. Telling the same one again does nothing.
   *
   * @throws InvalidInputException if the trial is unknown, or already has another outcome
   */
  public void tell(int trial, Outcome outcome) {
    store(trial, settle(outcome), false);
  }

  /** Records a trial's outcome in place of any that it has. The journal keeps both. */
  public void correct(int trial, Outcome outcome) {
    store(trial, settle(outcome), true);
  }

  /**
   * Adds earlier results as finished trials, all or none. Those that the study already holds are
   * left out, so adding a list twice is harmless, while replicates within it are kept.
   *
   * @return how many were added
   */
  public int add(List<EarlierResult> results) {
    List<EarlierResult> settled =
        results.stream()
            .map(
                r ->
                    new EarlierResult(space.point(r.point().values()), r.outcome().settled(output)))
            .toList();
    int added = ledger.write(trials -> Imports.entriesForNew(settled, trials)).size() / 2;
    if (added > 0) {
      Outsiders.describe(trials()).forEach(task::note);
      beliefs.constraints().describeUnmeasured(trials()).forEach(task::note);
    }
    return added;
  }

  /** Every trial, in order. */
  public List<Trial> trials() {
    return ledger.trials();
  }

  /**
   * The {@linkplain #isFeasible feasible} trial with the lowest output, or the highest if
   * maximising.
   */
  public Optional<Trial> best() {
    double sign = task.goal() == Goal.MAXIMIZE ? -1 : 1;
    return trials().stream()
        .filter(this::isFeasible)
        .min(Comparator.comparingDouble(trial -> sign * trial.value()));
  }

  /**
   * Whether one of this study's trials is done, is within the bounds, and obeys every constraint.
   */
  public boolean isFeasible(Trial trial) {
    return trial.isInside() && beliefs.constraints().areMetBy(trial);
  }

  /** Where, on the unit cube, a run is likely to succeed and obey the constraints on outputs. */
  public Feasibility feasibility() {
    return beliefs.feasibility().fit(trials()).feasibility();
  }

  /** Why the last run ended, unless trials have begun since. */
  public Optional<StopReason> stopReason() {
    return ledger.stopReason();
  }

  /**
   * The model of the trials that are done, on the unit cube.
   *
   * @throws InvalidInputException if none is
   */
  public Model model() {
    return overview.of(trialsWithAResult());
  }

  /**
   * The model that the strategy sees. It differs from {@link #model} only when optimising with the
   * default surrogate, where it may be sharper near the optimum and poorer elsewhere.
   *
   * @throws InvalidInputException if no trial is done
   */
  public Model searchModel() {
    return beliefs.output().fit(trialsWithAResult()).model();
  }

  /** The model's belief about the output at each point, in its own units and without noise. */
  public List<Moments> predict(List<Point> points) {
    Model model = model();
    Predictions values =
        model.predict(
            Points.of(task.domain().dimension(), points.stream().map(space::encode).toList()));
    return IntStream.range(0, points.size())
        .mapToObj(i -> new Moments(values.means()[i], values.variances()[i]))
        .map(model.observations().scale()::toOutput)
        .toList();
  }

  /** The parameters. */
  public Space space() {
    return space;
  }

  /** What an {@link Evaluator} hands its program for a point; by default the point's values. */
  public Map<String, Object> inputs(Point point) {
    return inputs.apply(point);
  }

  /** The name of the output that the goal is about. */
  public String output() {
    return output;
  }

  /** The outputs that each result must hold: {@link #output}, then those that constraints read. */
  public List<String> outputs() {
    return Stream.concat(Stream.of(output), beliefs.constraints().outputs().stream())
        .distinct()
        .toList();
  }

  /** The goal, the seed and the rest of what providers know of this study. */
  public Task task() {
    return task;
  }

  /** The settings and software versions, as the journal records them. */
  public Map<String, String> settings() {
    return settings;
  }

  int initial() {
    return initial;
  }

  Outcome settle(Outcome outcome) {
    return beliefs.constraints().complete(outcome, outcome.settled(output));
  }

  private List<Trial> trialsWithAResult() {
    List<Trial> trials = trials();
    if (beliefs.output().count(trials) == 0) {
      throw new InvalidInputException("the study has no result yet; run it, or import some");
    }
    return trials;
  }

  private void store(int number, Outcome outcome, boolean replacing) {
    ledger.write(
        trials -> {
          if (number < 1 || number > trials.size()) {
            throw new InvalidInputException(
                "there is no trial %d; the study has %d, numbered from 1"
                    .formatted(number, trials.size()));
          }
          Optional<Outcome> known = trials.get(number - 1).outcome();
          if (known.filter(outcome::agreesWith).isPresent()) {
            return List.of();
          }
          if (known.isPresent() && !replacing) {
            throw new InvalidInputException(
                "trial %d already has the outcome %s; to replace it with %s, correct it"
                    .formatted(number, known.get(), outcome));
          }
          return List.of(new Journal.Told(number, outcome));
        });
  }
}
