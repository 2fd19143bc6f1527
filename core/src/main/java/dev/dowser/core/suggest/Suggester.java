package dev.dowser.core.suggest;

import dev.dowser.core.Origin;
import dev.dowser.core.Space;
import dev.dowser.core.Trial;
import dev.dowser.core.collection.Lazy;
import dev.dowser.core.fitting.ModelSet;
import dev.dowser.core.history.PlacedTrial;
import dev.dowser.core.history.TrialFactory;
import dev.dowser.core.model.Feasibility;
import dev.dowser.core.model.Model;
import dev.dowser.core.model.NoModelException;
import dev.dowser.core.numerics.Seeds;
import dev.dowser.core.output.OutputConstraints;
import dev.dowser.core.strategy.Proposal;
import dev.dowser.core.strategy.Situation;
import dev.dowser.core.strategy.Strategy;
import dev.dowser.core.task.Memory;
import dev.dowser.core.task.Task;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Decides the next trials, from nothing but the settings, a snapshot and the seed. */
public final class Suggester {
  private static final int FEWEST_RESULTS = 2;

  private final Space space;
  private final Task task;
  private final int initial;
  private final OutputConstraints constraints;
  private final Strategy.Proposer proposer;
  private final TrialFactory factory;
  private final SpaceFiller filler;

  /** For a study whose first {@code initial} trials fill space. */
  public Suggester(
      Space space,
      Task task,
      int initial,
      OutputConstraints constraints,
      Strategy.Proposer proposer,
      TrialFactory factory) {
    this.space = space;
    this.task = task;
    this.initial = initial;
    this.constraints = constraints;
    this.proposer = proposer;
    this.factory = factory;
    filler = new SpaceFiller(task, initial);
  }

  /**
   * Up to {@code count} new trials; fewer only when the space is used up.
   *
   * @param models not used before, since the trials store the state of whichever were fitted
   */
  public List<Trial> suggest(ModelSet models, int count, Origin.Source source) {
    Batch batch = new Batch(models, source);
    int earlier = models.snapshot().size();
    boolean spaceLeft = true;
    while (spaceLeft && batch.trials.size() < earlier + count) {
      spaceLeft = batch.extend(earlier + count - batch.trials.size());
    }
    return batch.trials.stream().skip(earlier).map(PlacedTrial::trial).toList();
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

    boolean extend(int most) {
      List<Proposal> proposals = propose(most);
      if (proposals.isEmpty()) {
        return fill(models.memory());
      }
      for (Proposal proposal : proposals.subList(0, Math.min(most, proposals.size()))) {
        Memory memory = models.memory().with(PastTrial.SECTION, proposal.memory());
        Origin origin = new Origin(source, proposal.chosenBy(), proposal.probabilities(), memory);
        if (!add(task.domain().nearest(proposal.point()), origin) && !fill(memory)) {
          return false;
        }
      }
      return true;
    }

    private List<Proposal> propose(int count) {
      if (trials.size() < initial) {
        return List.of(Proposal.of(filler.initialPoint(trials.size()), "initial"));
      }
      int step = trials.size() - cancelled - initial + 1;
      if (!informed || step < 1) {
        return List.of();
      }
      List<PastTrial> history =
          trials.stream()
              .filter(t -> t.is(Trial.Status.PENDING) ? t.isInside() : t.isModelled())
              .map(trial -> new PastTrial(trial, constraints))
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
        return proposer.propose(situation);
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
      return models.main();
    }

    private Feasibility forFilling() {
      try {
        return models.feasibility();
      } catch (NoModelException noModel) {
        return Feasibility.CERTAIN;
      }
    }

    private boolean fill(Memory memory) {
      List<double[]> taken =
          trials.stream().filter(PlacedTrial::isModelled).map(PlacedTrial::place).toList();
      return add(
          filler.farFrom(taken, forFilling(), trials.size()),
          new Origin(source, "fill", Map.of(), memory));
    }

    private boolean add(Optional<double[]> place, Origin origin) {
      Optional<PlacedTrial> fresh =
          place
              .map(x -> factory.pending(trials.size() + 1, space.decode(x), origin))
              .filter(trial -> task.isNoisy() || isNew(trial.place()));
      fresh.ifPresent(trials::add);
      return fresh.isPresent();
    }

    private boolean isNew(double[] place) {
      return trials.stream().noneMatch(t -> t.isModelled() && Arrays.equals(t.place(), place));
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
