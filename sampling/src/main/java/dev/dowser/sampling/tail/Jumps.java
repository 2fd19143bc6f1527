package dev.dowser.sampling.tail;

import dev.dowser.core.model.LeaveOneOut;
import dev.dowser.core.model.Model;
import dev.dowser.core.model.Observations;
import dev.dowser.core.task.Event;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** Detects a jump of the results across an event's level. */
final class Jumps {
  // A gap in the results is a jump if it is this many times as wide as so many results on both of
  // its sides together. By chance, about one gap in 700 is.
  private static final double JUMP_RATIO = 2;
  private static final int RESULTS_BESIDE_JUMP = 4;
  // A smooth model misses the results beside a jump by at least this share of it. A lower limit
  // would move the level of a model that is right, in a gap that is there by chance.
  private static final double LEAST_JUMP_ERROR = 0.15;

  private Jumps() {}

  /** The middle of the gap at the level, on the model's scale, if that gap is a jump. */
  static OptionalDouble middle(Model model, Event event) {
    Observations results = model.observations();
    double[] sorted = results.values().clone();
    Arrays.sort(sorted);
    int hits = (int) Arrays.stream(results.outputs()).filter(event::holds).count();
    boolean rises = results.scale().toOutput(1) >= results.scale().toOutput(-1);
    int above = event.isAbove() == rises ? sorted.length - hits : hits;
    if (Math.min(hits, sorted.length - hits) < RESULTS_BESIDE_JUMP) {
      return OptionalDouble.empty();
    }
    double gap = sorted[above] - sorted[above - 1];
    double beside =
        sorted[above + RESULTS_BESIDE_JUMP - 1] - sorted[above - RESULTS_BESIDE_JUMP] - gap;
    boolean isJump =
        gap > JUMP_RATIO * beside
            && errorBetween(
                    model,
                    sorted[above - RESULTS_BESIDE_JUMP],
                    sorted[above + RESULTS_BESIDE_JUMP - 1])
                > LEAST_JUMP_ERROR * gap;
    return isJump ? OptionalDouble.of(sorted[above] - gap / 2) : OptionalDouble.empty();
  }

  /** The root mean square leave-one-out error of the values in a range; 0 if it is not known. */
  private static double errorBetween(Model model, double low, double high) {
    double[] values = model.observations().values();
    double[] predicted =
        model.capability(LeaveOneOut.class).map(each -> each.leaveOneOut().means()).orElse(values);
    return Math.sqrt(
        IntStream.range(0, Math.min(values.length, predicted.length))
            .filter(i -> values[i] >= low && values[i] <= high)
            .mapToDouble(i -> Math.pow(values[i] - predicted[i], 2))
            .average()
            .orElse(0));
  }
}
