package dev.dowser.testkit;

import static dev.dowser.testkit.Fixtures.TEST_POINTS;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.dowser.core.numerics.Designs;
import dev.dowser.core.numerics.Points;
import dev.dowser.density.Gaussian;
import dev.dowser.density.GaussianMixture;
import dev.dowser.density.GaussianMixture.Component;
import dev.dowser.density.MixtureFitter;
import dev.dowser.density.WeightedPoints;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Contract tests for a {@link MixtureFitter}. */
public abstract class MixtureFitterContract extends ProviderContract {
  private static final double[][] COVARIANCE = {{0.005, 0}, {0, 0.005}};
  private static final List<Component> TRUTH =
      List.of(
          new Component(0.3, new Gaussian(new double[] {0.25, 0.7}, COVARIANCE)),
          new Component(0.7, new Gaussian(new double[] {0.7, 0.3}, COVARIANCE)));

  /** Tests the installed fitter of this name. */
  protected MixtureFitterContract(String name) {
    super(name, plugins -> plugins.named(MixtureFitter.class, name));
  }

  /** It finds two clusters that only the weights show. */
  @Test
  public void recoversWeightedClusters() {
    GaussianMixture mixture = fitter().fit(sample(), 2, 1);
    List<Component> found =
        mixture.components().stream()
            .sorted(Comparator.comparingDouble(Component::weight))
            .toList();
    assertEquals(2, found.size(), "the number of components");
    for (int i = 0; i < 2; i++) {
      Gaussian shape = found.get(i).shape();
      assertEquals(TRUTH.get(i).weight(), found.get(i).weight(), 0.03, "a weight");
      assertArrayEquals(TRUTH.get(i).shape().mean(), shape.mean(), 0.02, "a mean");
      assertArrayEquals(COVARIANCE[i], shape.covariance()[i], 0.002, "a covariance");
    }
  }

  /** The same sample and seed give the same mixture. */
  @Test
  public void isReproducible() {
    assertArrayEquals(
        fitter().fit(sample(), 3, 5).logDensities(TEST_POINTS),
        fitter().fit(sample(), 3, 5).logDensities(TEST_POINTS));
  }

  /** With fewer distinct points than components, the result is still a density. */
  @Test
  public void copesWithDegenerateSamples() {
    for (Points points : List.of(TEST_POINTS.select(0), TEST_POINTS.select(0, 0, 1, 1))) {
      GaussianMixture mixture = fitter().fit(WeightedPoints.equally(points), 3, 1);
      assertEquals(1, mixture.components().stream().mapToDouble(Component::weight).sum(), 1e-9);
      assertTrue(
          Arrays.stream(mixture.logDensities(TEST_POINTS)).allMatch(Double::isFinite), "finite");
    }
  }

  private MixtureFitter fitter() {
    return PLUGINS.named(MixtureFitter.class, name);
  }

  private static WeightedPoints sample() {
    Points points = Designs.sobol(2048, 2, 1);
    double[] logs = new GaussianMixture(TRUTH).logDensities(points);
    return new WeightedPoints(points, Arrays.stream(logs).map(Math::exp).toArray());
  }
}
