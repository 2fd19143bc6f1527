package dev.dowser.problems.landscape;

import dev.dowser.problems.builtin.KnownMinimum;
import java.util.Arrays;

/**
 * A function on the unit cube whose minimum, 0, lies at an arbitrary place away from the centre.
 */
public abstract class Landscape extends KnownMinimum {
  private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

  private final double[] minimizer;

  Landscape(String stem, int dimension, String summary) {
    this(stem + dimension, summary + "; " + dimension + " inputs", minimizer(stem, dimension));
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

  /** {@code z} in a mirror that no axis is parallel to, so that the inputs interact. */
  static double[] mirrored(double[] z) {
    double along = 0;
    double norm = 0;
    for (int axis = 0; axis < z.length; axis++) {
      along += (2 + axis % 3) * z[axis];
      norm += (2 + axis % 3) * (2 + axis % 3);
    }
    double share = 2 * along / norm;
    double[] image = new double[z.length];
    Arrays.setAll(image, axis -> z[axis] - share * (2 + axis % 3));
    return image;
  }

  static double squaredLength(double[] z) {
    return Arrays.stream(z).map(each -> each * each).sum();
  }

  // Each coordinate is between 0.1 and 0.35 from the centre, on either side.
  private static double[] minimizer(String stem, int dimension) {
    double[] x = new double[dimension];
    for (int axis = 0; axis < dimension; axis++) {
      double turn = (stem.length() + dimension + axis) * GOLDEN % 1;
      x[axis] = turn < 0.5 ? 0.15 + turn / 2 : 0.35 + turn / 2;
    }
    return x;
  }
}
