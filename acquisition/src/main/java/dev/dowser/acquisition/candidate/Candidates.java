package dev.dowser.acquisition.candidate;

import dev.dowser.core.numerics.Points;
import dev.dowser.core.numerics.Seeds;
import dev.dowser.core.task.Domain;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** Valid points at which to start looking for a score's maximum. */
public final class Candidates {
  // Local candidates surround this many leading observations: more basins, or a denser search of
  // the best.
  private static final int CENTRES = 5;

  // The range of their distances: from a nearby basin to refining a converged optimum.
  private static final double LARGEST_SCALE = 0.3;
  private static final double SMALLEST_SCALE = 3e-4;

  // The expected number of axes that one of them changes.
  private static final double AXES_MOVED = 8;

  private Candidates() {}

  /**
   * About {@code count} points: spread evenly, drawn from the prior if it is not uniform, and close
   * to the leading observations. A small finite domain gives all of its points.
   */
  public static Points of(Domain domain, List<RankedObservation> leaders, int count, long seed) {
    return domain.enumerate(4 * count).orElseGet(() -> drawn(domain, leaders, count, seed));
  }

  private static Points drawn(
      Domain domain, List<RankedObservation> leaders, int count, long seed) {
    int quarter = Math.max(1, count / 4);
    Points points = domain.spread(3 * quarter, Seeds.derive(seed, "spread"));
    if (!domain.prior().isUniform()) {
      points = points.plus(domain.samplePrior(2 * quarter, Seeds.derive(seed, "prior")));
    }
    SplittableRandom random = new SplittableRandom(Seeds.derive(seed, "local"));
    List<double[]> local = new ArrayList<>();
    for (int i = 0; i < quarter; i++) {
      int rank = i % 2 == 0 ? 0 : i / 2 % Math.min(CENTRES, leaders.size());
      double scale =
          LARGEST_SCALE
              * Math.pow(SMALLEST_SCALE / LARGEST_SCALE, Math.pow(i / (double) quarter, 1.5));
      domain
          .nearest(perturbed(domain, leaders.get(rank).point(), scale, random))
          .ifPresent(local::add);
    }
    return points.plus(Points.of(domain.dimension(), local));
  }

  /**
   * A random step from a centre. Moving only a few of many axes keeps most of what made the centre
   * good.
   */
  public static double[] perturbed(
      Domain domain, double[] centre, double scale, SplittableRandom random) {
    double[] x = centre.clone();
    for (int axis = 0; axis < x.length; axis++) {
      boolean jumps = domain.levels(axis) > 0 && random.nextInt(x.length + 1) == 0;
      if (domain.isCategorical(axis)) {
        x[axis] = jumps ? random.nextDouble() : x[axis];
      } else if (random.nextDouble() * x.length < AXES_MOVED) {
        double sd = jumps ? Math.max(scale, 1.0 / (double) domain.levels(axis)) : scale;
        x[axis] += sd * random.nextGaussian();
      }
    }
    return x;
  }
}
