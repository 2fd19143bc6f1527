package dev.dowser.analysis;

import dev.dowser.core.Point;
import dev.dowser.core.Space;
import dev.dowser.core.numerics.Seeds;
import dev.dowser.core.plugin.InvalidInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Approximate Bayesian computation by rejection: draw from the prior, run, and keep the points
 * whose discrepancy is at most the threshold. It needs no model and very many runs, so it is the
 * reference for {@link Posterior} where the simulator is cheap.
 */
public final class RejectionAbc {
  // Points drawn at a time, which bounds the memory.
  private static final int BLOCK = 1 << 14;
  private static final int FEWEST_TO_SUMMARISE = 4;

  private final Space space;
  private final List<Point> draws;

  private RejectionAbc(Space space, List<Point> draws) {
    this.space = space;
    this.draws = draws;
  }

  /**
   * Makes {@code runs} runs, on this thread. One that gives NaN is rejected.
   *
   * @throws Exception whatever a run throws
   */
  public static RejectionAbc run(
      Space space, Discrepancy discrepancy, double threshold, int runs, long seed)
      throws Exception {
    List<Point> accepted = new ArrayList<>();
    long made = 0;
    while (made < runs) {
      int count = (int) Math.min(BLOCK, runs - made);
      for (double[] x :
          space.domain().samplePrior(count, Seeds.derive(seed, "prior", made)).rows()) {
        Point point = space.decode(x);
        if (discrepancy.at(point, Seeds.derive(seed, "run", made++)) <= threshold) {
          accepted.add(point);
        }
      }
    }
    return new RejectionAbc(space, List.copyOf(accepted));
  }

  /** The points that were kept. */
  public List<Point> draws() {
    return draws;
  }

  /**
   * A summary of each numeric parameter that can vary.
   *
   * @throws InvalidInputException if too few points were kept
   */
  public Map<String, ParameterSummary> parameters() {
    if (draws.size() < FEWEST_TO_SUMMARISE) {
      throw new InvalidInputException(
          "only " + draws.size() + " runs were accepted; raise the threshold, or make more runs");
    }
    return ParameterSummary.ofEach(space, draws, 1);
  }
}
