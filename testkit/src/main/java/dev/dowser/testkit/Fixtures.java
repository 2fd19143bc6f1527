package dev.dowser.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.abort;

import dev.dowser.core.Space;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.numerics.SmoothFunction;
import dev.dowser.core.plugin.InvalidInputException;
import java.util.function.Function;
import java.util.function.Supplier;

/** The spaces, the function and the points that the contracts share. */
final class Fixtures {
  static final Space SQUARE = Space.builder().real("a", 0, 1).real("b", 0, 1).build();
  static final Space MIXED =
      Space.builder()
          .real("a", 0, 1)
          .integer("n", 1, 6)
          .choice("kind", "x", "y", "z")
          .constraint("a + n / 10 <= 1")
          .build();
  static final Points TEST_POINTS =
      Points.of(new double[][] {{0.31, 0.77}, {0.62, 0.18}, {0.93, 0.54}, {0.08, 0.36}});

  // Of the central differences: a smaller step has less truncation error, and more rounding error.
  private static final double STEP = 1e-4;

  private Fixtures() {}

  /** Positive and smooth, of the first two axes of the unit cube. */
  static double testFunction(double[] x) {
    return 2 + Math.sin(7 * x[0]) + 3 * (x[1] - 0.4) * (x[1] - 0.4) + x[0] * x[1];
  }

  /**
   * Skips the test if the provider refuses {@link #MIXED}, clearly and before any budget is spent.
   */
  static <T> T unlessRefused(Supplier<T> configuration) {
    try {
      return configuration.get();
    } catch (InvalidInputException refusal) {
      return abort(refusal.getMessage());
    }
  }

  /**
   * At each test point, {@code smooth} has the value of {@code bulk} and the gradient of its finite
   * differences.
   */
  static void assertSmooth(String what, SmoothFunction smooth, Function<Points, double[]> bulk) {
    double[] values = bulk.apply(TEST_POINTS);
    for (int i = 0; i < values.length; i++) {
      // Stale numbers, which a gradient has to overwrite.
      double[] gradient = {7, 7};
      double value = smooth.value(TEST_POINTS.row(i), gradient);
      assertEquals(values[i], value, 1e-6 * (1 + Math.abs(value)), "the value of " + what);
      double tolerance = 1e-5 * (1 + Math.abs(value)) + 0.02 * Math.hypot(gradient[0], gradient[1]);
      for (int axis = 0; axis < gradient.length; axis++) {
        double[] above = TEST_POINTS.row(i);
        double[] below = TEST_POINTS.row(i);
        above[axis] += STEP;
        below[axis] -= STEP;
        double[] ends = bulk.apply(Points.of(above, below));
        assertEquals(
            (ends[0] - ends[1]) / (2 * STEP), gradient[axis], tolerance, "the gradient of " + what);
      }
    }
  }
}
