package dev.dowser.problems.landscape;

import dev.dowser.problems.builtin.KnownMinimum;
import java.util.Arrays;

/**
 * A synthetic test function on the unit cube whose minimum, 0, lies at an arbitrary place away from
 * the centre.
 */
public abstract class Landscape extends KnownMinimum {
  private static final double INVERSE_GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

  private final double[] minimizer;

  Landscape(String prefix, int dimension, String summary) {
    this(prefix + dimension, summary + "; " + dimension + " inputs", minimizer(prefix, dimension));
  }

  private Landscape(String name, String summary, double[] minimizer) {
    super(name, summary, cube(minimizer.length, 0, 1), minimizer);
    this.minimizer = minimizer;
  }

  /** The value at an offset {@code z} from the minimiser. */
  abstract double atOffset(double[] z);

  @Override
  protected final double value(double[] x) {
    double[] z = new double[x.length];
    Arrays.setAll(z, axis -> x[axis] - minimizer[axis]);
    return atOffset(z);
  }

  /** A Householder reflection of {@code z} that mixes all axes, so that the inputs interact. */
  static double[] reflected(double[] z) {
    double dot = 0;
    double norm = 0;
    for (int axis = 0; axis < z.length; axis++) {
      dot += (2 + axis % 3) * z[axis];
      norm += (2 + axis % 3) * (2 + axis % 3);
    }
    double factor = 2 * dot / norm;
    double[] image = new double[z.length];
    Arrays.setAll(image, axis -> z[axis] - factor * (2 + axis % 3));
    return image;
  }

  static double squaredNorm(double[] z) {
    return Arrays.stream(z).map(each -> each * each).sum();
  }

  // Each coordinate is between 0.1 and 0.35 from the centre, on either side.
  private static double[] minimizer(String prefix, int dimension) {
    double[] x = new double[dimension];
    for (int axis = 0; axis < dimension; axis++) {
      double fraction = (prefix.length() + dimension + axis) * INVERSE_GOLDEN_RATIO % 1;
      x[axis] = fraction < 0.5 ? 0.15 + fraction / 2 : 0.35 + fraction / 2;
    }
    return x;
  }
}
