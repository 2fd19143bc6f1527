package dev.dowser.problems.posterior;

import dev.dowser.core.Space;
import dev.dowser.core.collection.Lazy;
import dev.dowser.core.numerics.Seeds;
import java.util.Arrays;
import java.util.Random;

/**
 * The moving-average model MA(2): 100 values of y_i = w_i + x1 w_(i-1) + x2 w_(i-2), with w
 * standard normal. The discrepancy is the Euclidean distance of the mean products at lags 1 and 2
 * from those of a series made at (0.6, 0.2). The prior is uniform on the triangle where the model
 * is invertible.
 */
public final class MovingAverage2 extends SimulatorDiscrepancy {
  private static final int LENGTH = 100;
  private static final double[] GENERATING = {0.6, 0.2};

  private final Lazy<double[]> observed = new Lazy<>(() -> summaries(GENERATING, OBSERVED_SEED));

  public MovingAverage2() {
    super(
        "ma2",
        "A moving-average time series against data made at (0.6, 0.2); 2 inputs",
        () ->
            Space.builder()
                .real("x1", -2, 2)
                .real("x2", -1, 1)
                .constraint("x1 + x2 >= -1")
                .constraint("x1 - x2 <= 1")
                .build(),
        GENERATING);
  }

  @Override
  double discrepancy(double[] x, long seed) {
    double[] simulated = summaries(x, seed);
    return Math.hypot(simulated[0] - observed.get()[0], simulated[1] - observed.get()[1]);
  }

  private static double[] summaries(double[] x, long seed) {
    // Random's normal draws are fixed by its specification, so the data are alike on every JDK.
    Random random = new Random(Seeds.derive(seed, "ma2"));
    double[] w = new double[LENGTH + 2];
    Arrays.setAll(w, i -> random.nextGaussian());
    double[] y = new double[LENGTH];
    Arrays.setAll(y, i -> w[i + 2] + x[0] * w[i + 1] + x[1] * w[i]);
    return new double[] {meanProduct(y, 1), meanProduct(y, 2)};
  }

  private static double meanProduct(double[] y, int lag) {
    double sum = 0;
    for (int i = lag; i < y.length; i++) {
      sum += y[i] * y[i - lag];
    }
    return sum / (y.length - lag);
  }
}
