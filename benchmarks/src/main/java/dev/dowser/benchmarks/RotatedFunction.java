package dev.dowser.benchmarks;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;

/**
 * A test function on [-5, 5]^d in a well-known shape, most of them from the BBOB suite (Hansen et
 * al., 2009). A seed draws the place of its minimum, the value there and its rotations.
 */
final class RotatedFunction implements ToDoubleFunction<double[]> {
  static final double BOUND = 5;

  enum Shape {
    ELLIPSOID(0),
    CIGAR(1),
    SHARP_RIDGE(2),
    RASTRIGIN(3),
    ROSENBROCK(4),
    DIFFERENT_POWERS(5),
    ZAKHAROV(6),
    DIXON_PRICE(7),
    STEP_ELLIPSOID(8),
    GRIEWANK_ROSENBROCK(9),
    WEIERSTRASS(10);

    // Each shape draws its own instance from a seed.
    private final int stream;

    Shape(int stream) {
      this.stream = stream;
    }
  }

  private final Shape shape;
  private final boolean isIrregular;
  private final double[] minimizer;
  private final double minimum;
  private final double[][] first;
  private final double[][] second;

  /** An irregular one has the suite's small oscillations or its asymmetry, and is no quadratic. */
  RotatedFunction(Shape shape, int dimension, boolean isIrregular, long seed) {
    this.shape = shape;
    this.isIrregular = isIrregular;
    SplittableRandom random = new SplittableRandom(seed * 100 + shape.stream);
    minimizer = random.doubles(dimension, -4, 4).toArray();
    minimum = random.nextDouble(-100, 100);
    first = rotation(dimension, random);
    second = rotation(dimension, random);
  }

  double minimum() {
    return minimum;
  }

  @Override
  public double applyAsDouble(double[] x) {
    double[] offset = new double[x.length];
    Arrays.setAll(offset, i -> x[i] - minimizer[i]);
    return minimum + excess(times(first, offset));
  }

  private double excess(double[] z) {
    return switch (shape) {
      case ELLIPSOID -> squares(stretched(oscillating(z), 1e6), 0);
      case CIGAR -> {
        double[] w = times(second, asymmetric(z, 0.5));
        yield w[0] * w[0] + 1e6 * squares(w, 1);
      }
      case SHARP_RIDGE -> {
        double[] w = times(second, stretched(z, 10));
        yield w[0] * w[0] + 100 * Math.sqrt(squares(w, 1));
      }
      case RASTRIGIN ->
          Arrays.stream(times(second, stretched(asymmetric(oscillating(z), 0.2), 10)))
              .map(w -> w * w + 10 * (1 - Math.cos(2 * Math.PI * w)))
              .sum();
      case ROSENBROCK -> sum(z.length - 1, i -> valley(z, i));
      case DIFFERENT_POWERS ->
          Math.sqrt(sum(z.length, i -> Math.pow(Math.abs(z[i]), 2 + 4.0 * i / (z.length - 1))));
      case ZAKHAROV -> {
        double tilt = sum(z.length, i -> (i + 1) * z[i] / 2);
        yield squares(z, 0) + tilt * tilt + Math.pow(tilt, 4);
      }
      case DIXON_PRICE -> dixonPrice(z);
      case STEP_ELLIPSOID -> stepEllipsoid(stretched(z, 10));
      case GRIEWANK_ROSENBROCK ->
          sum(z.length - 1, i -> valley(z, i) / 4000 + 1 - Math.cos(valley(z, i)))
              * 10
              / (z.length - 1);
      case WEIERSTRASS -> weierstrass(times(second, stretched(z, 0.01)));
    };
  }

  private static double valley(double[] z, int i) {
    double across = (1 + z[i]) * (1 + z[i]) - (1 + z[i + 1]);
    return 100 * across * across + z[i] * z[i];
  }

  private static double dixonPrice(double[] z) {
    double[] w = new double[z.length];
    Arrays.setAll(w, i -> z[i] + Math.pow(2, Math.pow(2, -i) - 1));
    return z[0] * z[0]
        + sum(z.length - 1, i -> (i + 2) * Math.pow(2 * w[i + 1] * w[i + 1] - w[i], 2));
  }

  private double stepEllipsoid(double[] z) {
    double[] rounded =
        Arrays.stream(z)
            .map(w -> Math.abs(w) > 0.5 ? Math.rint(w) : Math.rint(10 * w) / 10)
            .toArray();
    return Math.max(Math.abs(z[0]) / 1e4, squares(stretched(times(second, rounded), 100), 0)) / 10;
  }

  private static double weierstrass(double[] z) {
    double waves =
        sum(
            z.length,
            i ->
                sum(
                    12,
                    k -> Math.pow(0.5, k) * (1 - Math.cos(2 * Math.PI * Math.pow(3, k) * z[i]))));
    return 10 * Math.pow(waves / z.length, 3);
  }

  private static double sum(int count, IntToDoubleFunction term) {
    return IntStream.range(0, count).mapToDouble(term).sum();
  }

  private double[] oscillating(double[] z) {
    return Arrays.stream(z).map(each -> isIrregular ? oscillating(each) : each).toArray();
  }

  private static double oscillating(double z) {
    double log = Math.log(Math.abs(z) + Double.MIN_NORMAL);
    double waves =
        z > 0
            ? Math.sin(10 * log) + Math.sin(7.9 * log)
            : Math.sin(5.5 * log) + Math.sin(3.1 * log);
    return z * Math.exp(0.049 * waves);
  }

  private double[] asymmetric(double[] z, double beta) {
    double[] w = z.clone();
    for (int i = 0; i < z.length; i++) {
      if (isIrregular && z[i] > 0) {
        w[i] = Math.pow(z[i], 1 + beta * i / (z.length - 1) * Math.sqrt(z[i]));
      }
    }
    return w;
  }

  private static double[] stretched(double[] z, double condition) {
    double[] w = new double[z.length];
    Arrays.setAll(w, i -> z[i] * Math.pow(condition, 0.5 * i / (z.length - 1)));
    return w;
  }

  private static double squares(double[] z, int from) {
    return Arrays.stream(z).skip(from).map(each -> each * each).sum();
  }

  private static double[] times(double[][] matrix, double[] x) {
    return new Array2DRowRealMatrix(matrix, false).operate(x);
  }

  private static double[][] rotation(int dimension, SplittableRandom random) {
    double[][] normal = new double[dimension][dimension];
    for (double[] row : normal) {
      Arrays.setAll(row, i -> random.nextGaussian());
    }
    return new QRDecomposition(MatrixUtils.createRealMatrix(normal)).getQ().getData();
  }
}
