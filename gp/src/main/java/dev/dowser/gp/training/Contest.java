package dev.dowser.gp.training;

import dev.dowser.core.numerics.SmoothFunction;
import dev.dowser.core.numerics.Workers;
import dev.dowser.core.task.Memory;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * Picks among hypotheses by their trained loss. Most fits only refine the last winner. Whenever the
 * data have grown by a tenth it must defend its place: against its rivals, and against itself from
 * a fresh start, since a warm start never leaves its local minimum.
 */
public final class Contest {
  private static final String WINNER = "winner";
  private static final String HELD_AT = "contested-at";
  private static final double GROWTH_BETWEEN_CONTESTS = 1.1;

  private final Trained winner;
  private final Memory memory;

  private Contest(Trained winner, Memory memory) {
    this.winner = winner;
    this.memory = memory;
  }

  /**
   * Trains on {@code size} observations, going on from the {@link #memory} of an earlier contest.
   */
  public static Contest hold(
      List<Hypothesis> rivals,
      Function<Hypothesis, SmoothFunction> losses,
      int size,
      Memory previous,
      Workers workers) {
    Hypothesis holder =
        rivals.get(previous.get(WINNER).map(i -> (int) i[0] % rivals.size()).orElse(0));
    double heldAt = previous.get(HELD_AT).map(sizes -> sizes[0]).orElse(0.0);
    boolean open =
        size >= GROWTH_BETWEEN_CONTESTS * heldAt || remembered(holder, previous).isEmpty();
    List<Entrant> entrants = new ArrayList<>();
    for (Hypothesis rival : open ? rivals : List.of(holder)) {
      Optional<double[]> warm = remembered(rival, previous);
      warm.ifPresent(theta -> entrants.add(new Entrant(rival, theta, false)));
      if (open && (warm.isEmpty() || rival.equals(holder))) {
        entrants.add(new Entrant(rival, rival.start(), true));
      }
    }
    List<Trained> results =
        new ArrayList<>(workers.map(entrants.size(), i -> entrants.get(i).train(losses)));
    results.sort(Comparator.comparingDouble(Trained::loss));
    Memory memory = previous;
    for (int i = results.size() - 1; i >= 0; i--) {
      memory = memory.with(results.get(i).hypothesis().kernel().name(), results.get(i).theta());
    }
    Trained best = results.get(0);
    return new Contest(
        best,
        memory.with(WINNER, rivals.indexOf(best.hypothesis())).with(HELD_AT, open ? size : heldAt));
  }

  public Trained winner() {
    return winner;
  }

  public Memory memory() {
    return memory;
  }

  private static Optional<double[]> remembered(Hypothesis hypothesis, Memory memory) {
    return memory
        .get(hypothesis.kernel().name())
        .filter(theta -> theta.length == hypothesis.beliefs().size());
  }

  private static final class Entrant {
    private final Hypothesis hypothesis;
    private final double[] start;
    private final boolean fresh;

    Entrant(Hypothesis hypothesis, double[] start, boolean fresh) {
      this.hypothesis = hypothesis;
      this.start = start;
      this.fresh = fresh;
    }

    Trained train(Function<Hypothesis, SmoothFunction> losses) {
      return Trained.descend(
          hypothesis, losses.apply(hypothesis), start, fresh ? 1 : 0.1, fresh ? 50 : 15);
    }
  }
}
