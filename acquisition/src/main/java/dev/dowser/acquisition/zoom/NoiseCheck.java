package dev.dowser.acquisition.zoom;

import dev.dowser.acquisition.Incumbent;
import dev.dowser.core.collection.Lazy;
import dev.dowser.core.local.EvidentNoise;
import dev.dowser.core.model.Observations;
import dev.dowser.core.strategy.Attempt;
import dev.dowser.core.strategy.Proposal;
import dev.dowser.core.strategy.Situation;
import dev.dowser.core.task.Memory;
import dev.dowser.core.task.Task;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * Decides whether a study that is not declared noisy is so. Fine ripples look like noise too, so
 * {@link EvidentNoise} is confirmed by one run right beside the best point.
 */
final class NoiseCheck {
  private static final String NAME = "noise-check";

  // In the unit cube: too little for a smooth output to change, and enough to count as a new point.
  private static final double OFFSET = 1e-6;

  // In sds of the suspected noise. More misses real noise more often, and less takes a steep slope
  // for it.
  private static final double LEAST_DIFFERENCE = 0.03;

  private final Task task;
  private final Situation situation;
  private final List<Attempt> checks;
  private final Lazy<OptionalDouble> suspectedSd;

  NoiseCheck(Task task, Situation situation) {
    this.task = task;
    this.situation = situation;
    suspectedSd = new Lazy<>(() -> EvidentNoise.sd(situation.model(), task.domain()));
    checks =
        situation.history().stream()
            .filter(attempt -> attempt.memory().get(NAME).isPresent())
            .toList();
  }

  /** Whether the check showed noise. Where no check can be run, the model's evidence decides. */
  boolean hasFoundNoise() {
    return checks.isEmpty()
        ? suspectedSd.get().isPresent() && nearBest().isEmpty()
        : checks.stream().anyMatch(NoiseCheck::differs);
  }

  /** The run that checks, if noise is suspected and none has been made. */
  Optional<Proposal> due() {
    OptionalDouble sd = checks.isEmpty() ? suspectedSd.get() : OptionalDouble.empty();
    if (sd.isEmpty()) {
      return Optional.empty();
    }
    double[] best = Incumbent.of(task, situation).point();
    Observations seen = situation.model().observations();
    List<double[]> rows = seen.points().rows();
    return IntStream.range(0, rows.size())
        .filter(i -> Arrays.equals(rows.get(i), best))
        .boxed()
        .findFirst()
        .map(i -> Memory.EMPTY.with(NAME, seen.outputs()[i], sd.getAsDouble()))
        .flatMap(memory -> nearBest().map(x -> Proposal.of(x, NAME).withMemory(memory)));
  }

  // Nothing if the values are discrete, or rounded for the simulator.
  private Optional<double[]> nearBest() {
    double[] best = Incumbent.of(task, situation).point();
    double[] moved = Arrays.stream(best).map(x -> x + Math.copySign(OFFSET, 0.5 - x)).toArray();
    return task.domain().nearest(moved).filter(x -> !Arrays.equals(x, best));
  }

  private static boolean differs(Attempt check) {
    double[] stored = check.memory().get(NAME).orElseThrow();
    return check.output().stream()
        .anyMatch(output -> Math.abs(output - stored[0]) > LEAST_DIFFERENCE * stored[1]);
  }
}
