package dev.dowser.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.dowser.gp.Kernel;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

/** Contract tests for a {@link Kernel}. */
public abstract class KernelContract extends ProviderContract {
  private static final double[] SQUARED_DISTANCES = {0.01, 0.4, 2, 9, 1e12};

  /** Tests the installed kernel of this name. */
  protected KernelContract(String name) {
    super(name, plugins -> plugins.named(Kernel.class, name));
  }

  /** Its three ways of computing agree, k(0) is 1, and the slope is the derivative. */
  @Test
  public void valuesAndSlopesAgree() {
    double[] values = SQUARED_DISTANCES.clone();
    double[] slopes = new double[SQUARED_DISTANCES.length];
    kernel().correlateWithSlopes(values, slopes, SQUARED_DISTANCES.length);
    double[] sums = new double[SQUARED_DISTANCES.length];
    kernel()
        .accumulate(
            sums,
            1,
            SQUARED_DISTANCES.clone(),
            new double[SQUARED_DISTANCES.length],
            SQUARED_DISTANCES.length);
    assertArrayEquals(values, sums, 1e-13, "accumulate");
    assertEquals(1, correlation(0), 1e-15, "k(0)");
    for (int i = 0; i < SQUARED_DISTANCES.length; i++) {
      assertEquals(values[i], correlation(SQUARED_DISTANCES[i]), 1e-13, "correlate");
      double slope =
          (correlation(SQUARED_DISTANCES[i] + 1e-6) - correlation(SQUARED_DISTANCES[i] - 1e-6))
              / 2e-6;
      assertEquals(slope, slopes[i], 1e-6, "the slope at " + SQUARED_DISTANCES[i]);
    }
  }

  /** The frequency scales that it draws reproduce it. */
  @Test
  public void isTheMixtureThatItDraws() {
    Kernel kernel = kernel();
    SplittableRandom random = new SplittableRandom(1);
    double[] scales =
        DoubleStream.generate(() -> kernel.drawFrequencyScale(random)).limit(40_000).toArray();
    for (double z : SQUARED_DISTANCES) {
      double mixture = Arrays.stream(scales).map(s -> Math.exp(-s * s * z / 2)).sum();
      assertEquals(correlation(z), mixture / scales.length, 0.01, "at " + z);
    }
  }

  private double correlation(double z) {
    double[] one = {z};
    kernel().correlate(one, new double[1], 1);
    return one[0];
  }

  private Kernel kernel() {
    return PLUGINS.named(Kernel.class, name);
  }
}
