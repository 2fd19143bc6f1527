package dev.dowser.density.tail;

import dev.dowser.core.numerics.Designs;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.numerics.StandardNormal;
import dev.dowser.core.task.Domain;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Sees any prior as independent standard normal scores z, whose point is the prior's quantile at
 * Φ(z). Scores whose point breaks a constraint, or leaves the bounds, are impossible.
 */
public final class NormalScores {
  private static final int PILOT = 1024;
  private static final double LEAST_SHARE = 0.02;
  private static final double LAST_SCORE = 8;

  private final Domain domain;
  private final double pilotShare;

  /** The scores of a domain's prior. */
  public NormalScores(Domain domain) {
    this.domain = domain;
    pilotShare = measureShare(PILOT, 0);
  }

  /** The points of some scores, and which of them are possible. */
  static final class Placed {
    final Points points;
    final boolean[] possible;

    private Placed(Points points, boolean[] possible) {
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
    return pilotShare >= LEAST_SHARE;
  }

  /** The probability that scores are possible, estimated from {@code count} of them. */
  double possibleShare(int count, long seed) {
    boolean allPossible = !domain.isConstrained() && domain.prior().isIndependent();
    return count <= PILOT || (allPossible && pilotShare == 1)
        ? pilotShare
        : measureShare(count, seed);
  }

  Placed place(Points scores) {
    double[][] uniform = new double[scores.dimension()][scores.size()];
    for (int axis = 0; axis < uniform.length; axis++) {
      double[] z = scores.column(axis);
      for (int i = 0; i < z.length; i++) {
        uniform[axis][i] = StandardNormal.cdf(Math.max(-LAST_SCORE, Math.min(LAST_SCORE, z[i])));
      }
    }
    return placeUniform(Points.ofColumns(uniform));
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
    Placed placed = placeUniform(Designs.sobol(count, domain.dimension(), seed));
    return placed.kept().length / (double) count;
  }

  private Placed placeUniform(Points uniform) {
    boolean[] redrawn = new boolean[uniform.size()];
    Points points = domain.prior().fromUniform(uniform, redrawn);
    boolean[] possible = domain.areValid(points);
    for (int i = 0; i < possible.length; i++) {
      possible[i] &= !redrawn[i];
    }
    return new Placed(points, possible);
  }
}
