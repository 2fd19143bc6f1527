package dev.dowser.core;

import dev.dowser.core.domain.Lazy;
import dev.dowser.core.model.Feasibility;
import dev.dowser.core.model.Model;
import dev.dowser.core.numerics.Seeds;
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

/** Decides the next trials, from nothing but the settings, the trials so far and the seed. */
final class Suggester {
  private static final int FEWEST_RESULTS = 2;

  private final Space space;
  private final Task task;
  private final int initial;
  private final Beliefs beliefs;
  private final Strategy.Proposer proposer;
  private final SpaceFiller filler;

  /** What is learned from the trials. */
  record Beliefs(Modeller output, FeasibilityModeller feasibility, OutputConstraints constraints) {}

  Suggester(Space space, Task task, int initial, Beliefs beliefs, Strategy.Proposer proposer) {
    this.space = space;
    this.task = task;
    this.initial = initial;
    this.beliefs = beliefs;
    this.proposer = proposer;
    filler = new SpaceFiller(task, initial);
  }

  /** Up to {@code count} new trials; fewer only when the space is used up. */
  List<Trial> suggest(List<Trial> earlier, int count, Origin.Source source) {
    Batch batch = new Batch(earlier, source);
    int wanted = earlier.size() + count;
    boolean spaceLeft = true;
    while (spaceLeft && batch.trials.size() < wanted) {
      spaceLeft = batch.extend(wanted - batch.trials.size());
    }
    return batch.trials.subList(earlier.size(), batch.trials.size());
  }

  /** The trials so far, and the new ones. Those are pending, so one fit serves them all. */
  private final class Batch {
    private final List<Trial> trials;
    private final Origin.Source source;
    private final Lazy<Modeller.Fit> output;
    private final Lazy<FeasibilityModeller.Fit> feasibility;
    private final boolean informed;
    private final Lazy<Optional<String>> lackOfClues;

    Batch(List<Trial> earlier, Origin.Source source) {
      this.source = source;
      trials = new ArrayList<>(earlier);
      output = new Lazy<>(() -> beliefs.output().fit(earlier));
      feasibility = new Lazy<>(() -> beliefs.feasibility().fit(earlier));
      informed = beliefs.output().count(earlier) >= FEWEST_RESULTS;
      lackOfClues = new Lazy<>(() -> lackOfClues(earlier));
    }

    boolean extend(int most) {
      List<Proposal> proposals = propose(most);
      if (proposals.isEmpty()) {
        return fill(fitted());
      }
      for (Proposal proposal : proposals.subList(0, Math.min(most, proposals.size()))) {
        Memory memory = fitted().with(PastTrial.SECTION, proposal.memory());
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
      if (!informed) {
        return List.of();
      }
      List<PastTrial> history =
          trials.stream()
              .filter(t -> t.status() == Trial.Status.PENDING ? t.isInside() : t.isModelled())
              .map(trial -> new PastTrial(trial, beliefs.constraints()))
              .toList();
      long seed = Seeds.derive(task.seed(), "propose", trials.size() + 1L);
      Situation situation =
          Situation.of(this::model, seed)
              .withFeasibility(() -> feasibility.get().feasibility())
              .withHistory(history)
              .withMemory(lastMemory(history))
              .withCount(count)
              .withStep(trials.size() - initial + 1);
      try {
        return proposer.propose(situation);
      } catch (ArithmeticException failure) {
        task.note(
            "no model can guide the search (" + failure.getMessage() + "), so space is filled");
        return List.of();
      }
    }

    // Raised only when a strategy asks for the model, so one that needs none goes on as it is.
    private Model model() {
      if (lackOfClues.get().isPresent()) {
        throw new ArithmeticException(lackOfClues.get().get());
      }
      return output.get().model();
    }

    private Feasibility forFilling() {
      try {
        return feasibility.get().feasibility();
      } catch (ArithmeticException noModel) {
        return Feasibility.CERTAIN;
      }
    }

    private Memory fitted() {
      Memory memory = output.isKnown() ? output.get().memory() : Memory.EMPTY;
      return feasibility.isKnown()
          ? memory.with(FeasibilityModeller.SECTION, feasibility.get().memory())
          : memory;
    }

    private boolean fill(Memory memory) {
      List<double[]> taken = trials.stream().filter(Trial::isModelled).map(Trial::place).toList();
      return add(
          filler.farFrom(taken, forFilling(), trials.size()),
          new Origin(source, "fill", Map.of(), memory));
    }

    private boolean add(Optional<double[]> place, Origin origin) {
      Optional<Trial> fresh =
          place
              .map(x -> new Trial(trials.size() + 1, space.decode(x), origin, space))
              .filter(trial -> task.isNoisy() || isNew(trial.place()));
      fresh.ifPresent(trials::add);
      return fresh.isPresent();
    }

    private boolean isNew(double[] place) {
      return trials.stream().noneMatch(t -> t.isModelled() && Arrays.equals(t.place(), place));
    }
  }

  private Optional<String> lackOfClues(List<Trial> trials) {
    if (beliefs.feasibility().isClueless(trials)) {
      return Optional.of("every result breaks a constraint by the same amount");
    }
    boolean guided =
        beliefs.output().varies(trials)
            || trials.stream().noneMatch(beliefs.constraints()::areMetBy);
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
