package dev.dowser.acquisition.zoom;

import dev.dowser.core.strategy.Attempt;
import dev.dowser.core.strategy.Proposal;
import java.util.List;
import java.util.Optional;

/**
 * Shares the steps between the local and the global kind, in proportion to each one's recent rate
 * of success. A step stores, under its kind, the output that it has to beat.
 */
final class StepShares {
  enum Kind {
    LOCAL("local-target"),
    GLOBAL("global-target");

    private final String key;

    Kind(String key) {
      this.key = key;
    }
  }

  // The gain that counts, as a share of the gap from the best result to the best quartile. Less
  // rewards polishing a basin that may be the wrong one.
  private static final double LEAST_GAIN = 0.03;

  // The weight left to a step after one more of its kind: a steady share against a quick change.
  private static final double FORGETTING = 0.85;

  // Added to both rates, so that the kinds take turns once both keep failing.
  private static final double LEAST_RATE = 0.03;

  // Either kind keeps some steps, or its rate could never rise again.
  private static final double LEAST_LOCAL_SHARE = 0.25;
  private static final double MOST_LOCAL_SHARE = 0.8;

  private static final double INVERSE_GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

  private final List<Attempt> history;
  private final double sign;
  private final double[] costs;

  StepShares(List<Attempt> history, boolean isMaximizing) {
    this.history = history;
    sign = isMaximizing ? -1 : 1;
    costs = history.stream().mapToDouble(this::cost).filter(Double::isFinite).sorted().toArray();
  }

  /** The kind of this step. Multiples of the golden ratio spread the kinds evenly, at any share. */
  Kind kindOf(int step) {
    return step * INVERSE_GOLDEN_RATIO % 1 < localShare() ? Kind.LOCAL : Kind.GLOBAL;
  }

  private double localShare() {
    double local = successRate(Kind.LOCAL) + LEAST_RATE;
    double share = local / (local + successRate(Kind.GLOBAL) + LEAST_RATE);
    return Math.max(LEAST_LOCAL_SHARE, Math.min(MOST_LOCAL_SHARE, share));
  }

  /**
   * The proposal with what later steps need to judge it. Until a result is feasible, none is
   * judged.
   */
  Proposal marked(Proposal proposal, Kind kind) {
    if (costs.length == 0) {
      return proposal;
    }
    // Halves keep the gap between the largest numbers finite.
    double target = costs[0] - 2 * LEAST_GAIN * (costs[costs.length / 4] / 2 - costs[0] / 2);
    return proposal.withMemory(
        proposal.memory().with(kind.key, sign * Math.max(-Double.MAX_VALUE, target)));
  }

  private double successRate(Kind kind) {
    double successes = 1;
    double steps = 2;
    for (Attempt attempt : history) {
      Optional<double[]> target = attempt.memory().get(kind.key);
      if (target.isPresent() && !attempt.isPending()) {
        successes = FORGETTING * successes + (cost(attempt) < sign * target.get()[0] ? 1 : 0);
        steps = FORGETTING * steps + 1;
      }
    }
    return successes / steps;
  }

  private double cost(Attempt attempt) {
    return attempt.output().isEmpty() || attempt.isInfeasible()
        ? Double.POSITIVE_INFINITY
        : sign * attempt.output().getAsDouble();
  }
}
