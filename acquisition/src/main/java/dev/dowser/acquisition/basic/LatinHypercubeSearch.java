package dev.dowser.acquisition.basic;

import dev.dowser.acquisition.candidate.ExclusionZones;
import dev.dowser.core.plugin.Options;
import dev.dowser.core.strategy.Attempt;
import dev.dowser.core.strategy.Proposal;
import dev.dowser.core.strategy.Situation;
import dev.dowser.core.strategy.Strategy;
import dev.dowser.core.task.Domain;
import dev.dowser.core.task.Task;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A Latin hypercube (McKay et al. 1979) that grows by a point at a time, and so needs no budget.
 * With n trials, each axis is cut into n + 1 slices, and the new point takes an empty one.
 */
public final class LatinHypercubeSearch implements Strategy {
  // Tries at a point that is valid and not taken, before the choice is left to the study.
  private static final int DRAWS = 16;

  @Override
  public String name() {
    return "lhs";
  }

  @Override
  public String summary() {
    return "A growing Latin hypercube, blind to the results";
  }

  @Override
  public boolean servesSeveralObjectives() {
    return true;
  }

  @Override
  public Proposer configure(Options options, Task task) {
    return situation -> {
      SplittableRandom random = new SplittableRandom(situation.seed());
      return Stream.generate(() -> draw(task.domain(), situation, random))
          .limit(DRAWS)
          .flatMap(Optional::stream)
          .filter(new ExclusionZones(task, situation)::admits)
          .limit(1)
          .map(point -> Proposal.of(point, name()))
          .toList();
    };
  }

  private static Optional<double[]> draw(
      Domain domain, Situation situation, SplittableRandom random) {
    List<Attempt> history = situation.history();
    int slices = history.size() + 1;
    double[] x = new double[domain.dimension()];
    for (int axis = 0; axis < x.length; axis++) {
      boolean[] taken = new boolean[slices];
      for (Attempt attempt : history) {
        taken[Math.max(0, Math.min(slices - 1, (int) (attempt.point()[axis] * slices)))] = true;
      }
      int[] empty = IntStream.range(0, slices).filter(i -> !taken[i]).toArray();
      x[axis] = (empty[random.nextInt(empty.length)] + random.nextDouble()) / slices;
    }
    return domain.nearest(x);
  }
}
