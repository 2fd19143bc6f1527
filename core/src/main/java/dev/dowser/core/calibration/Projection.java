package dev.dowser.core.calibration;

import dev.dowser.core.pca.PrincipalAxes;
import dev.dowser.core.simd.Vectors;
import dev.dowser.core.task.Task;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One output's residuals, reduced to a few features: their coordinates along orthonormal
 * directions. Every feature of the data themselves is 0, and its measurement error is that of one
 * residual.
 */
public final class Projection {
  // Up to this length, a noisy list keeps its elements, whose scatter differs from one to the next.
  private static final int LONGEST_UNREDUCED = 24;

  // More components follow a curve more closely, and each costs one more model.
  private static final int USUAL_COMPONENTS = 12;
  // A component that varies by less than this share of the error's variance cannot move the answer.
  private static final double NEGLIGIBLE_VARIANCE = 1e-3;
  // With the iteration's spare directions, a second sweep is the last that changes anything.
  private static final int SWEEPS = 2;
  // The share of the runs, nearest the data first, that stand for the posterior.
  private static final double NEAREST_SHARE = 0.2;
  private static final int FEWEST_NEAREST = 3;
  // An inferred error stays above rounding.
  private static final double LEAST_VARIANCE_OF_ERRORS = 1e-20;

  // A normal density grows without limit as its variance falls, while the chance of a count of 0
  // stops at 1. With this floor the two agree for a Poisson count.
  private static final double LEAST_VARIANCE_OF_COUNTS = 0.5;

  private final MeasuredOutput measured;
  private final boolean isCounts;
  private final double[][] directions;
  private final double errorVariance;
  private final double[] remainder;
  private final double remainderVariance;

  /** From the residuals of some runs, those nearest the data first. */
  Projection(MeasuredOutput measured, List<double[]> runs, Task task) {
    this.measured = measured;
    int size = measured.size();
    double closest =
        runs.stream().mapToDouble(r -> Vectors.dot(r, r, size) / size).min().orElseThrow();
    errorVariance = measured.hasStatedErrors() ? 1 : Math.max(closest, LEAST_VARIANCE_OF_ERRORS);
    boolean byElement = task.isNoisy() && size <= LONGEST_UNREDUCED;
    isCounts = byElement && holdsCounts(measured, runs);
    directions =
        byElement
            ? varyingElements(runs)
            : principalComponents(runs, mostComponents(task.domain().dimension()));
    // Noise would leave a few runs' remainder too uncertain to test the data against.
    int count =
        task.isNoisy()
            ? runs.size()
            : Math.min(runs.size(), Math.max(FEWEST_NEAREST, (int) (NEAREST_SHARE * runs.size())));
    List<double[]> rests = runs.subList(0, count).stream().map(this::rest).toList();
    double[] mean = new double[size];
    rests.forEach(rest -> Vectors.addScaled(mean, 1.0 / count, rest, size));
    rests.forEach(rest -> Vectors.addScaled(rest, -1, mean, size));
    remainder = mean;
    remainderVariance =
        rests.stream().mapToDouble(rest -> Vectors.dot(rest, rest, size)).sum() / count;
  }

  /** The most features of an output that is reduced; each parameter may need two of its own. */
  private static int mostComponents(int parameters) {
    return Math.max(USUAL_COMPONENTS, 2 * parameters);
  }

  /** The data. */
  public MeasuredOutput measured() {
    return measured;
  }

  /** How many features there are. */
  public int features() {
    return directions.length;
  }

  /** The variance of a residual's error: 1 if stated, and else the nearest run's mean square. */
  public double errorVariance() {
    return errorVariance;
  }

  /** The sum of the squared residuals that no feature holds, near the data. */
  public double remainder() {
    return Vectors.dot(remainder, remainder, remainder.length);
  }

  /** The total variance of what no feature holds, among the runs nearest the data. */
  public double remainderVariance() {
    return remainderVariance;
  }

  /** The residuals that have these features, which start at {@code from}. */
  public double[] residuals(double[] features, int from) {
    double[] residuals = remainder.clone();
    for (int k = 0; k < directions.length; k++) {
      Vectors.addScaled(residuals, features[from + k], directions[k], residuals.length);
    }
    return residuals;
  }

  /** The variance of each residual between runs at one point, from that of each feature. */
  public double[] scatter(double[] ofFeatures) {
    double[] variances = new double[measured.size()];
    Arrays.fill(variances, remainderVariance / variances.length);
    for (int k = 0; k < directions.length; k++) {
      for (int i = 0; i < variances.length; i++) {
        variances[i] += ofFeatures[k] * directions[k][i] * directions[k][i];
      }
    }
    return variances;
  }

  /** The least variance that a feature's noise is taken to have. */
  double leastNoise(int index) {
    double[] inverseUnits =
        Arrays.stream(measured.units()).map(unit -> 1 / (unit * unit)).toArray();
    return isCounts ? LEAST_VARIANCE_OF_COUNTS * feature(index, inverseUnits) : 0;
  }

  private static boolean holdsCounts(MeasuredOutput measured, List<double[]> runs) {
    // Values that are all tiny are near the whole number 0, and are no counts.
    return runs.stream()
            .allMatch(
                run ->
                    IntStream.range(0, run.length)
                        .mapToDouble(i -> measured.values()[i] + run[i] * measured.units()[i])
                        .allMatch(value -> Math.abs(value - Math.rint(value)) < 1e-9))
        && Arrays.stream(measured.units()).allMatch(unit -> unit > 1e-3);
  }

  double feature(int index, double[] residuals) {
    return Vectors.dot(directions[index], residuals, residuals.length);
  }

  private double[] rest(double[] residuals) {
    double[] rest = residuals.clone();
    for (int k = 0; k < directions.length; k++) {
      Vectors.addScaled(rest, -feature(k, rest), directions[k], rest.length);
    }
    return rest;
  }

  private double[][] principalComponents(List<double[]> runs, int most) {
    PrincipalAxes axes = new PrincipalAxes(runs, most, SWEEPS);
    long notable =
        Arrays.stream(axes.variances())
            .filter(v -> v > NEGLIGIBLE_VARIANCE * errorVariance)
            .count();
    return Arrays.copyOf(axes.directions(), (int) notable);
  }

  private static double[][] varyingElements(List<double[]> runs) {
    int size = runs.get(0).length;
    return IntStream.range(0, size)
        .filter(i -> runs.stream().anyMatch(run -> run[i] != runs.get(0)[i]))
        .mapToObj(i -> IntStream.range(0, size).mapToDouble(j -> j == i ? 1 : 0).toArray())
        .toArray(double[][]::new);
  }
}
