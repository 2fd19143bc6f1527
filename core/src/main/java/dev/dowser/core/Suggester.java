package dev.dowser.core;

import dev.dowser.core.model.Model;
import dev.dowser.core.numerics.Seeds;
import dev.dowser.core.strategy.Attempt;
import dev.dowser.core.strategy.Proposal;
import dev.dowser.core.strategy.Situation;
import dev.dowser.core.strategy.Strategy;
import dev.dowser.core.task.Memory;
import dev.dowser.core.task.Task;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Decides the next trials, from nothing but the settings, the trials so far and the seed. */
final class Suggester {
  private static final String SECTION = "strategy";
  private static final int FEWEST_RESULTS = 2;

  private final Space space;
  private final Task task;
  private final int initial;
  private final Modeller modeller;
  private final Strategy.Proposer proposer;
  private final SpaceFiller filler;

  Suggester(Space space, Task task, int initial, Modeller modeller, Strategy.Proposer proposer) {
    this.space = space;
    this.task = task;
    this.initial = initial;
    this.modeller = modeller;
    this.proposer = proposer;
    filler = new SpaceFiller(task, initial);
  }

  /** Up to {@code count} new trials; fewer only when the space is used up. */
  List<Trial> suggest(List<Trial> earlier, int count, Origin.Source source) {
    List<Trial> trials = new ArrayList<>(earlier);
    int wanted = earlier.size() + count;
    boolean spaceLeft = true;
    while (spaceLeft && trials.size() < wanted) {
      LazyModel model = new LazyModel(List.copyOf(trials));
      List<Proposal> proposals = propose(trials, wanted - trials.size(), model);
      if (proposals.isEmpty()) {
        spaceLeft = fill(trials, source, model.memory());
      }
      for (int i = 0; spaceLeft && i < proposals.size() && trials.size() < wanted; i++) {
        Proposal proposal = proposals.get(i);
        Memory memory = model.memory().with(SECTION, proposal.memory());
        Origin origin = new Origin(source, proposal.chosenBy(), proposal.probabilities(), memory);
        spaceLeft =
            add(trials, task.domain().nearest(proposal.point()), origin)
                || fill(trials, source, memory);
      }
    }
    return trials.subList(earlier.size(), trials.size());
  }

  private List<Proposal> propose(List<Trial> trials, int count, LazyModel model) {
    if (trials.size() < initial) {
      return List.of(Proposal.of(filler.initialPoint(trials.size()), "initial"));
    }
    if (trials.stream().filter(t -> t.status() == Trial.Status.DONE).count() < FEWEST_RESULTS) {
      return List.of();
    }
    List<PastTrial> history =
        trials.stream().map(trial -> new PastTrial(trial, space.encode(trial.point()))).toList();
    Situation situation =
        Situation.of(model, Seeds.derive(task.seed(), "propose", trials.size() + 1L))
            .withHistory(history)
            .withMemory(lastMemory(history))
            .withCount(count)
            .withStep(trials.size() - initial + 1);
    try {
      return proposer.propose(situation);
    } catch (ArithmeticException failure) {
      task.note("no model fits the results (" + failure.getMessage() + "), so space is filled");
      return List.of();
    }
  }

  private boolean fill(List<Trial> trials, Origin.Source source, Memory memory) {
    List<double[]> taken = trials.stream().map(trial -> space.encode(trial.point())).toList();
    return add(trials, filler.farFrom(taken), new Origin(source, "fill", Map.of(), memory));
  }

  private boolean add(List<Trial> trials, Optional<double[]> place, Origin origin) {
    Optional<Point> fresh =
        place
            .map(space::decode)
            .filter(p -> task.isNoisy() || trials.stream().noneMatch(t -> t.point().equals(p)));
    fresh.ifPresent(point -> trials.add(new Trial(trials.size() + 1, point, origin)));
    return fresh.isPresent();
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

  private final class LazyModel implements Supplier<Model> {
    private final List<Trial> trials;
    private @Nullable Model fitted;

    LazyModel(List<Trial> trials) {
      this.trials = trials;
    }

    @Override
    public synchronized Model get() {
      if (fitted == null) {
        fitted = modeller.fit(trials);
      }
      return fitted;
    }

    synchronized Memory memory() {
      return fitted == null ? Memory.EMPTY : Modeller.memoryOf(fitted);
    }
  }

  private static final class PastTrial implements Attempt {
    private final Trial trial;
    private final double[] point;

    PastTrial(Trial trial, double[] point) {
      this.trial = trial;
      this.point = point;
    }

    @Override
    public double[] point() {
      return point;
    }

    @Override
    public OptionalDouble output() {
      return trial.status() == Trial.Status.DONE
          ? OptionalDouble.of(trial.value())
          : OptionalDouble.empty();
    }

    @Override
    public boolean isPending() {
      return trial.status() == Trial.Status.PENDING;
    }

    @Override
    public Memory memory() {
      return trial.origin().memory().section(SECTION);
    }
  }
}
