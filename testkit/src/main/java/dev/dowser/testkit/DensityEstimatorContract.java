package dev.dowser.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.dowser.core.numerics.Designs;
import dev.dowser.core.numerics.StandardNormal;
import dev.dowser.density.Density;
import dev.dowser.density.DensityEstimator;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

/** Contract tests for a {@link DensityEstimator}. */
public abstract class DensityEstimatorContract extends ProviderContract {
  // Even values, whose weights alone make them a standard normal sample.
  private final double[] values =
      Arrays.stream(Designs.sobol(8192, 1, 1).column(0)).map(u -> 10 * u - 5).toArray();
  private final double[] weights =
      Arrays.stream(values).map(y -> 30 * StandardNormal.density(y)).toArray();

  /** Tests the installed estimator of this name. */
  protected DensityEstimatorContract(String name) {
    super(name, plugins -> plugins.named(DensityEstimator.class, name));
  }

  /** The estimate follows the weights, integrates to 1, and is never negative. */
  @Test
  public void recoversAWeightedNormal() {
    Density density = estimate(values, weights);
    double mass = 0;
    for (int i = -800; i <= 800; i++) {
      double y = i / 100.0;
      assertTrue(density.at(y) >= 0, "the density at " + y + " is " + density.at(y));
      assertEquals(StandardNormal.density(y), density.at(y), 0.03, "the density at " + y);
      mass += density.at(y) / 100;
    }
    assertEquals(1, mass, 0.01, "the integral");
  }

  /** The slope is the derivative. */
  @Test
  public void slopesMatchDifferences() {
    Density density = estimate(values, weights);
    for (double y : new double[] {-2.137, -0.813, 0.291, 1.577}) {
      double slope = (density.at(y + 1e-6) - density.at(y - 1e-6)) / 2e-6;
      assertEquals(slope, density.slope(y), 0.005, "the slope at " + y);
    }
  }

  /** Other units give the same density in those units. */
  @Test
  public void worksInAnyUnits() {
    double expected = estimate(values, weights).at(0.5);
    for (double unit : new double[] {1e-12, 1e12}) {
      double[] scaled = Arrays.stream(values).map(y -> (y + 100) * unit).toArray();
      assertEquals(expected, estimate(scaled, weights).at(100.5 * unit) * unit, 0.01);
    }
  }

  /** Equal values give a finite density that is positive there, and 0 or more far away. */
  @Test
  public void copesWithEqualValues() {
    for (double[] equal : new double[][] {{3}, {3, 3, 3}}) {
      Density density = estimate(equal, equal);
      assertTrue(density.at(3) > 0 && Double.isFinite(density.at(3)), "at the value");
      assertTrue(density.at(-1e300) >= 0 && Double.isFinite(density.slope(1e300)), "far away");
    }
  }

  private Density estimate(double[] sample, double[] sampleWeights) {
    double[] sampleCopy = sample.clone();
    double[] weightsCopy = sampleWeights.clone();
    Density density = PLUGINS.named(DensityEstimator.class, name).estimate(sampleCopy, weightsCopy);
    assertArrayEquals(sample, sampleCopy, "the values are left as they are");
    assertArrayEquals(sampleWeights, weightsCopy, "the weights are left as they are");
    // An estimate that kept the arrays would now go wrong.
    Arrays.fill(sampleCopy, Double.NaN);
    Arrays.fill(weightsCopy, Double.NaN);
    return density;
  }
}
