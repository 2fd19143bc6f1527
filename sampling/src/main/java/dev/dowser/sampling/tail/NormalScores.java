package dev.dowser.sampling.tail;

import dev.dowser.core.numerics.Designs;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.numerics.StandardNormal;
import dev.dowser.core.task.Domain;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The isoprobabilistic transform: writes any prior as independent standard normal scores z, whose
 * point is the prior's quantile at Φ(z). Scores whose point breaks a constraint, or leaves the
 * bounds, are impossible.
 */
public final class NormalScores {
  // Points that estimate the share of possible scores: set-up time against that estimate's error.
  private static final int PILOT_SIZE = 1024;

  // Below this share, rejection wastes too many draws, and the prior is sampled directly.
  private static final double LEAST_POSSIBLE_SHARE = 0.02;

  // Scores are clipped here, as Φ rounds to 1 soon after.
  private static final double LARGEST_SCORE = 8;

  private final Domain domain;
  private final double pilotShare;

  /** The scores of a domain's prior. */
  public NormalScores(Domain domain) {
    this.domain = domain;
    pilotShare = measureShare(PILOT_SIZE, 0);
  }

  /** The points of some scores, and which of them are possible. */
  static final class Transformed {
    final Points points;
    final boolean[] possible;

    private Transformed(Points points, boolean[] possible) {
      this.points = points;
      this.possible = possible;
    }

    int[] kept() {
      return IntStream.range(0, possible.length).filter(i -> possible[i]).toArray();
    }
  }

  /** The domain. */
  public Domain domain() {
    return domain;
  }

  /** False if constraints leave so thin a part of the cube that scores would seldom land in it. */
  boolean areUsable() {
    return pilotShare >= LEAST_POSSIBLE_SHARE;
  }

  /** The probability that scores are possible, estimated from {@code count} of them. */
  double possibleShare(int count, long seed) {
    boolean allPossible = !domain.isConstrained() && domain.prior().isIndependent();
    return count <= PILOT_SIZE || (allPossible && pilotShare == 1)
        ? pilotShare
        : measureShare(count, seed);
  }

  Transformed transform(Points scores) {
    double[][] uniform = new double[scores.dimension()][scores.size()];
    for (int axis = 0; axis < uniform.length; axis++) {
      double[] z = scores.column(axis);
      for (int i = 0; i < z.length; i++) {
        uniform[axis][i] =
            StandardNormal.cdf(Math.max(-LARGEST_SCORE, Math.min(LARGEST_SCORE, z[i])));
      }
    }
    return transformUniform(Points.ofColumns(uniform));
  }

  /** Evenly spread standard normal scores. */
  static Points spread(int count, int dimension, long seed) {
    Points scores = Designs.sobol(count, dimension, seed);
    for (int axis = 0; axis < dimension; axis++) {
      double[] column = scores.column(axis);
      Arrays.setAll(column, i -> StandardNormal.quantile(column[i]));
    }
    return scores;
  }

  private double measureShare(int count, long seed) {
    Transformed transformed = transformUniform(Designs.sobol(count, domain.dimension(), seed));
    return transformed.kept().length / (double) count;
  }

  private Transformed transformUniform(Points uniform) {
    boolean[] redrawn = new boolean[uniform.size()];
    Points points = domain.prior().fromUniform(uniform, redrawn);
    boolean[] possible = domain.areValid(points);
    for (int i = 0; i < possible.length; i++) {
      possible[i] &= !redrawn[i];
    }
    return new Transformed(points, possible);
  }
}
