package dev.dowser.acquisition;

import dev.dowser.core.numerics.Points;
import dev.dowser.core.numerics.SmoothFunction;
import dev.dowser.core.task.Memory;
import java.util.List;
import java.util.Optional;

/**
 * An acquisition function's values at one step: how much each point of the unit cube is worth
 * running; higher is better. Thread-safe.
 */
@FunctionalInterface
public interface Score {
  /** The score of each candidate. */
  double[] at(Points candidates);

  /** The same score with its gradient, with which the best candidates are polished. */
  default Optional<SmoothFunction> smooth() {
    return Optional.empty();
  }

  /** How to discount this score at a point that may turn out infeasible, or fail. */
  default Kind kind() {
    return Kind.SIGNED;
  }

  /** About how many candidates to score in a step; a costly score asks for fewer. */
  default int candidates() {
    return 1024;
  }

  /** Valid points that are likely to score well, which join the candidates. */
  default List<double[]> hints() {
    return List.of();
  }

  /** What to hand to the next step. */
  default Memory memory() {
    return Memory.EMPTY;
  }

  /** What a score's numbers mean. */
  enum Kind {
    /** A gain that is never negative, and 0 for a useless run. */
    GAIN,
    /** The logarithm of such a gain. */
    LOG_GAIN,
    /** Any number; only the order counts. */
    SIGNED
  }
}
