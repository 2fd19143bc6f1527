package dev.dowser.analysis.dynamics;

import dev.dowser.core.Parameter;
import dev.dowser.core.Point;
import dev.dowser.core.Prior;
import dev.dowser.core.Space;
import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.core.plugin.OptionType;
import dev.dowser.core.simd.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The few directions in which a system's state varies most: state = mean + Σ c_i v_i, where the v_i
 * are the leading unit eigenvectors of the snapshots' covariance. Each coordinate c_i is taken to
 * be normal, with its eigenvalue as variance (Blanchard and Sapsis, 2021). All state variables
 * count alike, so give them comparable units.
 */
public final class PrincipalComponents {
  /** The most components that can be kept. */
  public static final int MOST_COMPONENTS = 50;

  private static final int MOST_BY_DEFAULT = 10;
  private static final double SHARE_BY_DEFAULT = 0.99;

  private final double[] mean;
  private final double[][] directions;
  private final double[] variances;
  private final double totalVariance;

  private PrincipalComponents(Spectrum spectrum, int count) {
    mean = spectrum.mean();
    directions = Arrays.copyOf(spectrum.directions(), count);
    variances = Arrays.copyOf(spectrum.variances(), count);
    totalVariance = spectrum.totalVariance();
  }

  /** The fewest components that hold 99% of the snapshots' variance, but at most 10. */
  public static PrincipalComponents of(List<double[]> snapshots) {
    Spectrum spectrum = new Spectrum(snapshots, MOST_BY_DEFAULT);
    int count = 0;
    double missing = SHARE_BY_DEFAULT * spectrum.totalVariance();
    while (missing > 0 && count < spectrum.variances().length) {
      missing -= spectrum.variances()[count++];
    }
    return new PrincipalComponents(spectrum, count);
  }

  /**
   * The leading components of these snapshots, each of which is one whole state.
   *
   * @throws InvalidInputException if the snapshots vary in fewer than {@code count} directions
   */
  public static PrincipalComponents of(List<double[]> snapshots, int count) {
    InvalidInputException.under(
        "components", () -> OptionType.integer(1, MOST_COMPONENTS).read(count));
    Spectrum spectrum = new Spectrum(snapshots, count);
    int rank = spectrum.variances().length;
    if (rank < count) {
      throw new InvalidInputException(
          "components", "is " + count + ", but the snapshots vary in only " + rank + "; lower it");
    }
    return new PrincipalComponents(spectrum, count);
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
}
