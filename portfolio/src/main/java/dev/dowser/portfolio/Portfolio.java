package dev.dowser.portfolio;

import dev.dowser.core.plugin.Options;
import dev.dowser.core.plugin.Provider;
import dev.dowser.core.strategy.Situation;
import dev.dowser.core.task.Task;
import java.util.List;

/**
 * An acquisition portfolio: a bandit rule that draws which of its members chooses the next point.
 * Each one is a strategy of the same name, which adds the options {@code members} and, if it
 * learns, {@code forgetting}. That strategy asks the members, waits for pending trials, and stores
 * the gains with each trial.
 */
public interface Portfolio extends Provider {
  /** Checks the options against the task and the number of members, before any budget is spent. */
  Policy configure(Options options, Task task, int members);

  /** Whose nominees its rewards need. */
  default Feedback feedback() {
    return Feedback.EVERY_NOMINEE;
  }

  /**
   * The strategies that are its members unless the user names others. Dowser's own portfolios take
   * these for an optimum only.
   */
  default List<String> defaultMembers() {
    return List.of("lcb", "ei", "pi", "random", "us");
  }

  /**
   * The bandit policy: turns gains into probabilities, and outcomes into rewards. It holds no
   * state.
   */
  @FunctionalInterface
  interface Policy {
    /**
     * Each member's probability of being drawn now: numbers of at least 0, which are scaled to sum
     * to 1.
     *
     * @param gains each member's rewards so far, summed with forgetting; 0 at first
     * @param round the number of this draw, from 1
     */
    double[] probabilities(double[] gains, int round, Situation situation);

    /** Each member's reward for a round whose trial has ended; none by default. */
    default double[] rewards(Round round) {
      return new double[round.members()];
    }
  }

  /**
   * Full-information or bandit feedback: what a portfolio learns from. Members that it does not
   * need are not asked, which saves time.
   */
  enum Feedback {
    /** Nothing: it has no rewards. */
    NONE,
    /** The nominee of the member that was drawn. */
    CHOSEN_NOMINEE,
    /** The nominees of all its members. */
    EVERY_NOMINEE
  }
}
