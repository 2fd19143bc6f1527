package dev.dowser.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.dowser.gp.Kernel;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

/** What a {@link Kernel} does. */
public abstract class KernelContract extends ProviderContract {
  private static final double[] Z = {0.01, 0.4, 2, 9, 1e12};

  /** Tests the installed kernel of this name. */
  protected KernelContract(String name) {
    super(name, plugins -> plugins.named(Kernel.class, name));
  }

  /** Its three ways of computing agree, k(0) is 1, and the slope is the derivative. */
  @Test
  public void valuesAndSlopesAgree() {
    double[] values = Z.clone();
    double[] slopes = new double[Z.length];
    kernel().correlateWithSlopes(values, slopes, Z.length);
    double[] sums = new double[Z.length];
    kernel().accumulate(sums, 1, Z.clone(), new double[Z.length], Z.length);
    assertArrayEquals(values, sums, 1e-13, "accumulate");
    assertEquals(1, correlation(0), 1e-15, "k(0)");
    for (int i = 0; i < Z.length; i++) {
      assertEquals(values[i], correlation(Z[i]), 1e-13, "correlate");
      double slope = (correlation(Z[i] + 1e-6) - correlation(Z[i] - 1e-6)) / 2e-6;
      assertEquals(slope, slopes[i], 1e-6, "the slope at " + Z[i]);
    }
  }

  /** The frequency scales that it draws reproduce it. */
  @Test
  public void isTheMixtureThatItDraws() {
    Kernel kernel = kernel();
    SplittableRandom random = new SplittableRandom(1);
    double[] scales =
        DoubleStream.generate(() -> kernel.drawFrequencyScale(random)).limit(40_000).toArray();
    for (double z : Z) {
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
