package dev.dowser.analysis.calibration;

import dev.dowser.core.Space;
import dev.dowser.core.numerics.Points;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.Covariance;
import org.apache.commons.math3.stat.ranking.NaturalRanking;

/** Warns when a bound or the prior, and not the data, decides a parameter. */
public final class ParameterWarnings {
  private static final int PRIOR_DRAWS = 4096;
  // The share of the draws within a quarter of their sd of a bound. It is 0.07 for a flat
  // density, 0.12 for a normal one that peaks on the bound, and at most 0.22 as the peak moves
  // beyond.
  private static final double PRESSING_SHARE = 0.165;
  private static final double TOUCHING_SHARE = 0.09;
  // The total variation from the prior, over this many bins of equal prior mass, below which the
  // data say next to nothing. It is about 0.15 where they narrow a normal prior by a quarter.
  private static final int BINS = 8;
  private static final double LEAST_DIFFERENCE = 0.12;
  // Parameters with this correlation trade off along a ridge.
  private static final double RIDGE_CORRELATION = 0.95;
  // The share of the draws in a bin at which a ridge counts as reaching it. A flat one has 1 /
  // BINS.
  private static final double OCCUPIED = 0.3 / BINS;

  private final Space space;
  private final Points draws;
  private final Points prior;

  /** Of posterior draws on the unit cube. */
  public ParameterWarnings(Space space, Points draws, long seed) {
    this.space = space;
    this.draws = draws;
    prior = space.domain().samplePrior(PRIOR_DRAWS, seed);
  }

  /** Each as a sentence with its remedy. */
  public List<String> all() {
    List<String> warnings = new ArrayList<>();
    for (int axis = 0; axis < draws.dimension(); axis++) {
      String name = name(axis);
      cut(axis, PRESSING_SHARE)
          .ifPresent(
              side ->
                  warnings.add(
                      "The posterior of %s presses on its %s bound, so the best fit may lie beyond it; widen the bound unless it is a true limit."
                          .formatted(name, side)));
    }
    List<Integer> undetermined =
        IntStream.range(0, draws.dimension()).filter(this::isAsPrior).boxed().toList();
    if (!undetermined.isEmpty()) {
      warnings.add(
          "The data leave %s undetermined: the posterior is the prior. Fix what they cannot tell, or observe an output that depends on it."
              .formatted(names(undetermined)));
    }
    List<Integer> ridge = ridge();
    if (!undetermined.containsAll(ridge)) {
      warnings.add(
          "The data leave %s undetermined but for a combination, so their intervals come from the bounds and the prior; fix one, or observe more."
              .formatted(names(ridge)));
    }
    return warnings;
  }

  /** For each parameter whose posterior a bound cuts off, "lower" or "upper". */
  public Map<String, String> cuts() {
    Map<String, String> cuts = new LinkedHashMap<>();
    for (int axis = 0; axis < draws.dimension(); axis++) {
      String name = name(axis);
      cut(axis, TOUCHING_SHARE).ifPresent(side -> cuts.put(name, side));
    }
    return cuts;
  }

  private Optional<String> cut(int axis, double share) {
    if (space.domain().isCategorical(axis) || space.domain().levels(axis) == 2 || isAsPrior(axis)) {
      return Optional.empty();
    }
    return IntStream.of(0, 1)
        .filter(end -> presses(axis, end, share))
        .mapToObj(end -> end == 0 ? "lower" : "upper")
        .findFirst();
  }

  private boolean presses(int axis, int end, double share) {
    double[] corner = new double[draws.dimension()];
    corner[axis] = end;
    double bound = space.encode(space.decode(corner))[axis];
    double reach = Math.sqrt(StatUtils.populationVariance(draws.column(axis))) / 4 + 1e-12;
    double near = shareNear(draws.column(axis), bound, reach);
    // A level on the bound holds a whole cell's mass, and a prior may itself peak there.
    boolean discrete = space.domain().levels(axis) > 0;
    return near > (discrete ? 3 * share : share)
        && near > 1.25 * shareNear(prior.column(axis), bound, reach)
        && reaches(draws.column(axis), bound);
  }

  // With two modes the sd is large, and a mode may lie within a quarter of it and still clear of
  // the bound.
  private static boolean reaches(double[] values, double bound) {
    double[] gaps = Arrays.stream(values).map(u -> Math.abs(u - bound)).sorted().toArray();
    return gaps[gaps.length / 50] <= 0.15 * gaps[gaps.length / 4];
  }

  private static double shareNear(double[] values, double bound, double reach) {
    return Arrays.stream(values).filter(u -> Math.abs(u - bound) <= reach).count()
        / (double) values.length;
  }

  private boolean isAsPrior(int axis) {
    double[] posterior = histogram(ranks(draws, axis), 0, 1);
    double[] before = histogram(ranks(prior, axis), 0, 1);
    return IntStream.range(0, BINS).mapToDouble(bin -> Math.abs(posterior[bin] - before[bin])).sum()
            / 2
        < LEAST_DIFFERENCE;
  }

  /** The parameters of a ridge that does not fade before the prior or a bound ends it; or none. */
  private List<Integer> ridge() {
    int[] ordered =
        IntStream.range(0, draws.dimension())
            .filter(axis -> !space.domain().isCategorical(axis))
            .toArray();
    List<double[]> ranks = Arrays.stream(ordered).mapToObj(axis -> ranks(draws, axis)).toList();
    double[] explained = explainedByOthers(ranks);
    List<Integer> ridge = new ArrayList<>();
    for (int i = 0; i < ordered.length; i++) {
      double[] own = ranks.get(i);
      double[] shares = histogram(own, StatUtils.min(own), StatUtils.max(own));
      boolean isFlat =
          StatUtils.max(own) - StatUtils.min(own) > 0.25 && StatUtils.min(shares) > OCCUPIED;
      if (isFlat && explained[i] > RIDGE_CORRELATION * RIDGE_CORRELATION) {
        ridge.add(ordered[i]);
      }
    }
    return ridge.size() < 2 ? List.of() : ridge;
  }

  // R² of each variable's rank on the others' ranks, so that a curved ridge counts as a straight
  // one.
  private static double[] explainedByOthers(List<double[]> variables) {
    if (variables.size() < 2) {
      return new double[variables.size()];
    }
    double[][] ranks = variables.stream().map(new NaturalRanking()::rank).toArray(double[][]::new);
    // The variance of 1 keeps a constant variable from making the matrix singular.
    RealMatrix covariance =
        new Covariance(new Array2DRowRealMatrix(ranks, false).transpose())
            .getCovarianceMatrix()
            .add(MatrixUtils.createRealIdentityMatrix(ranks.length));
    RealMatrix precision = MatrixUtils.inverse(covariance);
    return IntStream.range(0, ranks.length)
        .mapToDouble(i -> 1 - 1 / (precision.getEntry(i, i) * covariance.getEntry(i, i)))
        .toArray();
  }

  /** The share of the prior's draws that lie below each point, on one axis. */
  private double[] ranks(Points points, int axis) {
    double[] sorted = Arrays.stream(prior.column(axis)).sorted().toArray();
    return Arrays.stream(points.column(axis))
        .map(u -> (double) countBelow(sorted, u) / sorted.length)
        .toArray();
  }

  // Searching just under the value passes over ties, which a discrete axis has.
  private static int countBelow(double[] sorted, double value) {
    int found = Arrays.binarySearch(sorted, Math.nextDown(value));
    return found < 0 ? -found - 1 : found;
  }

  private static double[] histogram(double[] values, double low, double high) {
    double[] shares = new double[BINS];
    for (double value : values) {
      shares[Math.min(BINS - 1, (int) (BINS * (value - low) / (high - low)))] +=
          1.0 / values.length;
    }
    return shares;
  }

  private String name(int axis) {
    return space.varying().get(axis).name();
  }

  private String names(List<Integer> axes) {
    List<String> names = axes.stream().map(this::name).toList();
    int last = names.size() - 1;
    return last == 0
        ? names.get(0)
        : String.join(", ", names.subList(0, last)) + " and " + names.get(last);
  }
}
