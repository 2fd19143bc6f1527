package dev.dowser.analysis.dynamics;

import dev.dowser.core.Parameter;
import dev.dowser.core.Point;
import dev.dowser.core.Prior;
import dev.dowser.core.Space;
import dev.dowser.core.pca.PrincipalAxes;
import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.core.plugin.OptionType;
import dev.dowser.core.simd.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Principal component analysis, or proper orthogonal decomposition, of a system's states: state =
 * mean + Σ c_i v_i, where the v_i are the leading unit eigenvectors of the snapshots' covariance.
 * Each coordinate c_i is taken to be normal, with its eigenvalue as variance (Blanchard and Sapsis,
 * 2021). All state variables count alike, so give them comparable units.
 */
public final class PrincipalComponents {
  /** The most components that can be kept. */
  public static final int MOST_COMPONENTS = 50;

  // The iteration usually converges well before this.
  private static final int MOST_SWEEPS = 30;
  private static final int MOST_BY_DEFAULT = 10;
  private static final double SHARE_BY_DEFAULT = 0.99;

  private final double[] mean;
  private final double[][] directions;
  private final double[] variances;
  private final double totalVariance;

  private PrincipalComponents(PrincipalAxes axes, int count) {
    mean = axes.mean();
    directions = Arrays.copyOf(axes.directions(), count);
    variances = Arrays.copyOf(axes.variances(), count);
    totalVariance = axes.totalVariance();
  }

  /** The fewest components that hold 99% of the snapshots' variance, but at most 10. */
  public static PrincipalComponents of(List<double[]> snapshots) {
    PrincipalAxes axes = axesOf(snapshots, MOST_BY_DEFAULT);
    int count = 0;
    double missing = SHARE_BY_DEFAULT * axes.totalVariance();
    while (missing > 0 && count < axes.variances().length) {
      missing -= axes.variances()[count++];
    }
    return new PrincipalComponents(axes, count);
  }

  /**
   * The leading components of these snapshots, each of which is one whole state.
   *
   * @throws InvalidInputException if the snapshots vary in fewer than {@code count} directions
   */
  public static PrincipalComponents of(List<double[]> snapshots, int count) {
    InvalidInputException.under(
        "components", () -> OptionType.integer(1, MOST_COMPONENTS).read(count));
    PrincipalAxes axes = axesOf(snapshots, count);
    int rank = axes.variances().length;
    if (rank < count) {
      throw new InvalidInputException(
          "components", "is " + count + ", but the snapshots vary in only " + rank + "; lower it");
    }
    return new PrincipalComponents(axes, count);
  }

  /** The names of the coordinates as parameters: pc1, pc2 and so on. */
  public List<String> names() {
    return IntStream.rangeClosed(1, variances.length).mapToObj(i -> "pc" + i).toList();
  }

  /** The variance of each coordinate, largest first. */
  public double[] variances() {
    return variances.clone();
  }

  /** The share of the snapshots' variance that the components hold. */
  public double explained() {
    return Math.min(1, Arrays.stream(variances).sum() / totalVariance);
  }

  /** The coordinates with their normal priors, cut {@code reach} standard deviations from 0. */
  public Space space(double reach) {
    InvalidInputException.under("reach", () -> OptionType.between(0.1, 30).read(reach));
    Space.Builder space = Space.builder();
    List<String> names = names();
    for (int i = 0; i < variances.length; i++) {
      double sd = Math.sqrt(variances[i]);
      space.add(Parameter.real(names.get(i), -reach * sd, reach * sd).prior(Prior.normal(0, sd)));
    }
    return space.build();
  }

  /** The whole state at a point of the {@link #space}: what the simulator starts from. */
  public double[] state(Point point) {
    return state(names().stream().mapToDouble(point::real).toArray());
  }

  /** The whole state with these coordinates. */
  public double[] state(double[] coordinates) {
    requireLength(coordinates, variances.length);
    double[] state = mean.clone();
    Vectors.addCombination(state, coordinates, directions, 0, directions.length, state.length);
    return state;
  }

  /** The coordinates of the nearest state that the components can express. */
  public double[] coordinates(double[] state) {
    requireLength(state, mean.length);
    double[] offset = state.clone();
    Vectors.addScaled(offset, -1, mean, mean.length);
    return Arrays.stream(directions).mapToDouble(v -> Vectors.dot(v, offset, v.length)).toArray();
  }

  private static void requireLength(double[] values, int length) {
    if (values.length != length || !Arrays.stream(values).allMatch(Double::isFinite)) {
      throw new InvalidInputException(
          "expected %s finite numbers, but found %s%s"
              .formatted(length, values.length, values.length == length ? ", not all finite" : ""));
    }
  }

  private static PrincipalAxes axesOf(List<double[]> snapshots, int count) {
    if (snapshots.size() < 2) {
      throw new InvalidInputException("snapshots", "give at least two, and better hundreds");
    }
    for (int i = 1; i < snapshots.size(); i++) {
      if (snapshots.get(i).length != snapshots.get(0).length) {
        throw new InvalidInputException(
            "snapshots",
            "number %s has %s values, and the first has %s; give whole states"
                .formatted(i + 1, snapshots.get(i).length, snapshots.get(0).length));
      }
    }
    PrincipalAxes axes = new PrincipalAxes(snapshots, count, MOST_SWEEPS);
    if (axes.directions().length == 0) {
      throw new InvalidInputException(
          "snapshots", "must be finite, and not all alike; record the system as it moves");
    }
    return axes;
  }
}
