package dev.dowser.core.fitting;

import dev.dowser.core.history.PlacedTrial;
import dev.dowser.core.task.Memory;
import java.util.List;
import java.util.function.UnaryOperator;

/** Finds the stored fit from which the next one starts. */
final class WarmStart {
  private static final String FITTED_TO = "observations";

  private WarmStart() {}

  /** The start of the memory of a fit to so many observations. */
  static Memory after(int observations) {
    return Memory.EMPTY.with(FITTED_TO, observations);
  }

  /** To how many observations a stored fit was made; 0 if there is none. */
  static int observations(Memory memory) {
    return memory.get(FITTED_TO).filter(n -> n.length == 1).map(n -> (int) n[0]).orElse(0);
  }

  /**
   * The latest fit to fewer observations. One to as many does not count, so that every process gets
   * one model from one set of results.
   *
   * @param stored picks the fit's memory from all that a trial stores
   */
  static Memory latest(List<PlacedTrial> trials, UnaryOperator<Memory> stored, int observations) {
    for (int i = trials.size() - 1; i >= 0; i--) {
      Memory memory = stored.apply(trials.get(i).fits());
      int earlier = observations(memory);
      if (earlier >= 1 && earlier < observations) {
        return memory;
      }
    }
    return Memory.EMPTY;
  }
}
