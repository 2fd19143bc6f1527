package dev.dowser.density.em;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.dowser.core.numerics.Designs;
import dev.dowser.core.numerics.Points;
import dev.dowser.density.Gaussian;
import dev.dowser.density.GaussianMixture;
import dev.dowser.density.GaussianMixture.Component;
import dev.dowser.density.WeightedPoints;
import dev.dowser.density.weighting.InformationCriterion;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ExpectationMaximizationTest {
  private static final GaussianMixture TRUTH =
      new GaussianMixture(
          List.of(
              component(0.3, 0.3, 0.6, 0.004, 0.002, 0.008),
              component(0.7, 0.7, 0.35, 0.006, -0.003, 0.005)));

  private final ExpectationMaximization fitter = new ExpectationMaximization();
  private final Points uniform = Designs.sobol(4096, 2, 1);
  private final WeightedPoints sample =
      new WeightedPoints(
          uniform, Arrays.stream(TRUTH.logDensities(uniform)).map(Math::exp).toArray());

  @Test
  void recoversAMixtureFromWeightsAlone() {
    assertIsTheTruth(fitter.fit(sample, 2, 5));
  }

  @ParameterizedTest
  @EnumSource
  void criteriaFindTheCount(InformationCriterion criterion) {
    assertIsTheTruth(criterion.choose(fitter, sample, 6, 5));
  }

  @Test
  void onePointRepeatedGivesOneProperComponent() {
    double[] x = {0.5, 0};
    GaussianMixture mixture = fitter.fit(WeightedPoints.equally(Points.of(x, x, x)), 3, 1);
    assertThat(mixture.components()).hasSize(1);
    assertThat(mixture.logDensity(x, new double[2])).isFinite();
  }

  private static void assertIsTheTruth(GaussianMixture mixture) {
    List<Component> found =
        mixture.components().stream().sorted(Comparator.comparing(Component::weight)).toList();
    assertThat(found).hasSize(2);
    for (int k = 0; k < 2; k++) {
      Component expected = TRUTH.components().get(k);
      assertThat(found.get(k).weight()).isCloseTo(expected.weight(), withinPercentage(2));
      assertThat(found.get(k).shape().mean())
          .containsExactly(expected.shape().mean(), within(2e-3));
      for (int row = 0; row < 2; row++) {
        assertThat(found.get(k).shape().covariance()[row])
            .containsExactly(expected.shape().covariance()[row], within(2e-4));
      }
    }
  }

  private static Component component(
      double weight, double x, double y, double xx, double xy, double yy) {
    return new Component(
        weight, new Gaussian(new double[] {x, y}, new double[][] {{xx, xy}, {xy, yy}}));
  }
}
