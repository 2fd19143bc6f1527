package dev.dowser.core.numerics;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import org.apache.commons.math3.random.SobolSequenceGenerator;

/** Space-filling designs, strictly inside the unit cube. */
public final class Designs {
  private static final int BITS = 30;
  private static final int TABULATED_DIMENSIONS = 1000;
  private static final ConcurrentMap<Integer, int[][]> DIRECTIONS = new ConcurrentHashMap<>();

  private Designs() {}

  /** A Latin hypercube: each of {@code count} equal slices of every axis holds one point. */
  public static Points latinHypercube(int count, int dimension, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[][] columns = new double[dimension][count];
    for (double[] column : columns) {
      for (int i = 0; i < count; i++) {
        int swap = random.nextInt(i + 1);
        column[i] = column[swap];
        column[swap] = (i + centre(random.nextInt())) / count;
      }
    }
    return Points.ofColumns(columns);
  }

  /**
   * The first points of a Sobol sequence under a nested (Owen) scramble, so a longer design of the
   * same seed starts with a shorter one. Axes past the thousandth are plain pseudo-random.
   */
  public static Points sobol(int count, int dimension, long seed) {
    int[][] directions =
        DIRECTIONS.computeIfAbsent(
            Math.min(dimension, TABULATED_DIMENSIONS), Designs::reversedDirections);
    double[][] columns = new double[dimension][count];
    for (int axis = 0; axis < dimension; axis++) {
      SplittableRandom random = new SplittableRandom(Seeds.derive(seed, "sobol", axis));
      if (axis < directions.length) {
        fillScrambled(columns[axis], directions[axis], random);
      } else {
        Arrays.setAll(columns[axis], i -> centre(random.nextInt()));
      }
    }
    return Points.ofColumns(columns);
  }

  // Sums, odd products and x ^= x * even let a bit depend on lower bits alone. On reversed digits,
  // that makes each digit's flip depend on the digits before it, which is Owen's scramble.
  private static void fillScrambled(double[] column, int[] directions, SplittableRandom random) {
    int shift = random.nextInt();
    int firstEven = random.nextInt() << 1;
    int odd = random.nextInt() | 1;
    int secondShift = random.nextInt();
    int secondEven = random.nextInt() << 1;
    int digits = 0;
    for (int i = 0; i < column.length; i++) {
      int x = digits + shift;
      x ^= x * firstEven;
      x = x * odd + secondShift;
      x ^= x * secondEven;
      column[i] = centre(Integer.reverse(x));
      digits ^= directions[Integer.numberOfTrailingZeros(i + 1)];
    }
  }

  // In Gray-code order, point 2^(bit + 1) - 1 is the direction number of that bit.
  private static int[][] reversedDirections(int dimension) {
    SobolSequenceGenerator generator = new SobolSequenceGenerator(dimension);
    int[][] directions = new int[dimension][BITS];
    for (int bit = 0; bit < BITS; bit++) {
      double[] point = generator.skipTo((2 << bit) - 1);
      for (int axis = 0; axis < dimension; axis++) {
        directions[axis][bit] = Integer.reverse((int) (long) (point[axis] * 0x1p32));
      }
    }
    return directions;
  }

  private static double centre(int cell) {
    return (Integer.toUnsignedLong(cell) + 0.5) * 0x1p-32;
  }
}
