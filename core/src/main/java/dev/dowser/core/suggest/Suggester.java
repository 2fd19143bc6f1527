package dev.dowser.core.suggest;

import dev.dowser.core.Objective;
import dev.dowser.core.Origin;
import dev.dowser.core.Space;
import dev.dowser.core.Trial;
import dev.dowser.core.collection.Lazy;
import dev.dowser.core.fitting.ModelSet;
import dev.dowser.core.goal.GoalDefinition;
import dev.dowser.core.history.PlacedTrial;
import dev.dowser.core.history.Snapshot;
import dev.dowser.core.history.TrialFactory;
import dev.dowser.core.model.Feasibility;
import dev.dowser.core.model.Model;
import dev.dowser.core.model.NoModelException;
import dev.dowser.core.numerics.Seeds;
import dev.dowser.core.output.OutputConstraints;
import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.core.strategy.Proposal;
import dev.dowser.core.strategy.Situation;
import dev.dowser.core.task.Memory;
import dev.dowser.core.task.Task;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/** Decides the next trials, from nothing but the settings, a snapshot and the seed. */
public final class Suggester {
  private static final int FEWEST_RESULTS = 2;

  private final Space space;
  private final Task task;
  private final int initial;
  private final OutputConstraints constraints;
  private final Proposers proposers;
  private final TrialFactory factory;
  private final Starts starts;
  private final Search search;

  /**
   * For a study whose first {@code initial} trials, its starts among them, fill space.
   *
   * @throws InvalidInputException if the strategy is unknown, or refuses its options or the task
   */
  public Suggester(
      Space space,
      int initial,
      OutputConstraints constraints,
      Proposers proposers,
      TrialFactory factory,
      Starts starts) {
    this.space = space;
    this.initial = initial;
    this.constraints = constraints;
    this.proposers = proposers;
    this.factory = factory;
    this.starts = starts;
    task = proposers.fitters().task();
    ConditionChecks.requireFittingGoal(space, task.goal());
    search = searchOf(Subspace.of(space));
  }

  private Suggester(Suggester other, Subspace subspace, Starts starts) {
    space = other.space;
    initial = other.initial;
    constraints = other.constraints;
    proposers = other.proposers;
    factory = other.factory;
    task = other.task;
    this.starts = starts;
    search = searchOf(subspace);
  }

  /** The study's starts. */
  public Starts starts() {
    return starts;
  }

  /**
   * A suggester of points that have these values. It leaves the starts for later.
   *
   * @throws InvalidInputException if they do not fit the space or its constraints
   */
  public Suggester holding(Map<String, ?> values) {
    return values.isEmpty()
        ? this
        : new Suggester(
            this,
            search.subspace().holding(HeldValues.checked(space, values)),
            new Starts(List.of(), space));
  }

  /**
   * A suggester of points that {@link Objective#rounding} leaves as they are.
   *
   * @throws InvalidInputException if the space or a start does not allow for that rounding
   */
  public Suggester rounding(Map<String, DoubleUnaryOperator> byName, Snapshot snapshot) {
    if (byName.isEmpty()) {
      return this;
    }
    Subspace rounded = search.subspace().rounding(byName, task::note);
    starts.requireUnchanged(byName, snapshot.placed());
    starts.missingFrom(snapshot.placed()).forEach(rounded::holding);
    snapshot.placed().stream()
        .filter(PlacedTrial::isModelled)
        .filter(t -> !Arrays.equals(t.place(), rounded.placeAsRun(t)))
        .findFirst()
        .ifPresent(
            first ->
                task.note(
                    "some trials, such as trial %s, are recorded with more digits than the formats hand on; run with these formats, their simulator got them rounded"
                        .formatted(first.number())));
    return new Suggester(this, rounded, starts);
  }

  /**
   * Up to {@code count} new trials; fewer only when the space is used up.
   *
   * @param models not used before, since the trials store the state of whichever were fitted
   */
  public List<Trial> suggest(ModelSet models, int count, Origin.Source source) {
    Batch batch = new Batch(models, source);
    int earlier = models.snapshot().size();
    if (earlier == 0) {
      ConditionChecks.notes(space, constraints).forEach(task::note);
    }
    for (Map<String, Object> start : starts.missingFrom(batch.trials)) {
      if (batch.trials.size() < earlier + count) {
        batch.addStart(start);
      }
    }
    boolean spaceLeft = true;
    while (spaceLeft && batch.trials.size() < earlier + count) {
      spaceLeft = batch.extend(search, earlier + count - batch.trials.size());
    }
    return batch.trials.stream().skip(earlier).map(PlacedTrial::trial).toList();
  }

  private Search searchOf(Subspace subspace) {
    return Search.of(subspace, proposers, initial);
  }

  /** The trials so far, and the new ones. Those are pending, so one fit serves them all. */
  private final class Batch {
    private final List<PlacedTrial> trials;
    private final ModelSet models;
    private final Origin.Source source;
    private final int cancelled;
    private final boolean informed;
    private final Lazy<Optional<String>> whyUninformative;

    Batch(ModelSet models, Origin.Source source) {
      this.models = models;
      this.source = source;
      trials = new ArrayList<>(models.snapshot().placed());
      cancelled = (int) models.snapshot().count(Trial.Status.CANCELLED);
      informed = models.results() >= FEWEST_RESULTS;
      whyUninformative = new Lazy<>(() -> whyUninformative(models));
    }

    void addStart(Map<String, Object> start) {
      if (trials.stream().noneMatch(trial -> Starts.holds(trial, start))
          && extend(searchOf(search.subspace().holding(start)), 1)) {
        Trial chosen = trials.remove(trials.size() - 1).trial();
        Origin origin = new Origin(source, Starts.NAME, Map.of(), chosen.origin().memory());
        trials.add(factory.pending(chosen.number(), chosen.point(), origin));
      }
    }

    boolean extend(Search within, int most) {
      if (within.subspace().isOnePoint()) {
        return add(
            within,
            within.subspace().domain().nearest(new double[task.domain().dimension()]),
            new Origin(source, "set", Map.of(), Memory.EMPTY));
      }
      List<Proposal> proposals = propose(within, most);
      if (proposals.isEmpty()) {
        return fill(within, models.memory());
      }
      for (Proposal proposal : proposals.subList(0, Math.min(most, proposals.size()))) {
        Memory memory = models.memory().with(PastTrial.SECTION, proposal.memory());
        Optional<double[]> place = within.subspace().domain().nearest(proposal.point());
        Memory stored =
            place.isPresent() && GoalDefinition.of(task).integratesOverPrior()
                ? models.withForecasts(memory, place.get())
                : memory;
        Origin origin = new Origin(source, proposal.chosenBy(), proposal.probabilities(), stored);
        if (!add(within, place, origin) && !fill(within, memory)) {
          return false;
        }
      }
      return true;
    }

    private List<Proposal> propose(Search within, int count) {
      if (trials.size() < initial) {
        return List.of(Proposal.of(within.filler().initialPoint(trials.size()), "initial"));
      }
      int step = trials.size() - cancelled - initial + 1;
      if (!informed || step < 1) {
        return List.of();
      }
      List<PastTrial> history =
          trials.stream()
              .filter(t -> t.is(Trial.Status.PENDING) ? t.isInside() : t.isModelled())
              .map(trial -> new PastTrial(trial, constraints, search.subspace(), models))
              .toList();
      long seed = Seeds.derive(task.seed(), "propose", trials.size() + 1L);
      Situation situation =
          Situation.of(this::model, seed)
              .withOutputs(models)
              .withFeasibility(models::feasibility)
              .withHistory(history)
              .withMemory(lastMemory(history))
              .withCount(count)
              .withStep(step);
      try {
        return within.proposer().propose(situation);
      } catch (NoModelException failure) {
        task.note(
            "no model can guide the search (" + failure.getMessage() + "), so space is filled");
        return List.of();
      }
    }

    // Raised only when a strategy asks for the model, so one that needs none goes on as it is.
    private Model model() {
      if (whyUninformative.get().isPresent()) {
        throw new NoModelException(whyUninformative.get().get());
      }
      return models.forSearch();
    }

    private Feasibility forFilling() {
      try {
        return models.feasibility();
      } catch (NoModelException noModel) {
        return Feasibility.CERTAIN;
      }
    }

    private boolean fill(Search within, Memory memory) {
      return add(
          within,
          within.filler().farFrom(taken().toList(), forFilling(), trials.size()),
          new Origin(source, "fill", Map.of(), memory));
    }

    private boolean add(Search within, Optional<double[]> place, Origin origin) {
      Optional<PlacedTrial> fresh =
          place
              .map(x -> factory.pending(trials.size() + 1, within.subspace().decode(x), origin))
              .filter(trial -> task.isNoisy() || isNew(trial.place()));
      fresh.ifPresent(trials::add);
      return fresh.isPresent();
    }

    private boolean isNew(double[] place) {
      return taken().noneMatch(other -> Arrays.equals(other, place));
    }

    private Stream<double[]> taken() {
      return trials.stream().filter(PlacedTrial::isModelled).map(search.subspace()::placeAsRun);
    }
  }

  private Optional<String> whyUninformative(ModelSet models) {
    if (models.hasFlatViolation()) {
      return Optional.of("every result breaks a constraint by the same amount");
    }
    boolean guided =
        models.varies() || models.snapshot().trials().stream().noneMatch(constraints::areMetBy);
    return guided ? Optional.empty() : Optional.of("every result is the same");
  }

  private static Memory lastMemory(List<PastTrial> history) {
    for (int i = history.size() - 1; i >= 0; i--) {
      Memory memory = history.get(i).memory();
      if (!memory.isEmpty()) {
        return memory;
      }
    }
    return Memory.EMPTY;
  }
}
