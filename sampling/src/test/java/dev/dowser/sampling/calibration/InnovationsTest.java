package dev.dowser.sampling.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.apache.commons.math3.distribution.MultivariateNormalDistribution;
import org.junit.jupiter.api.Test;

class InnovationsTest {
  @Test
  void theDevianceIsThatOfTheMultivariateNormal() {
    double[] values = {0.3, -1.2, 2};
    double[] diagonal = {0.1, 0, 0.5};
    double[] noise = {1, 4, 0.25};
    double[][] correlation = {{1, 0.8, -0.3}, {0.8, 1, 0.1}, {-0.3, 0.1, 1}};
    double[][] covariance = {{1.1, 1.6, -0.15}, {1.6, 4, 0.1}, {-0.15, 0.1, 0.75}};
    double density = new MultivariateNormalDistribution(new double[3], covariance).density(values);

    assertThat(Innovations.ofCorrelated(values, diagonal, noise, correlation).deviance())
        .isCloseTo(-2 * Math.log(density) - 3 * Math.log(2 * Math.PI), within(1e-10));
  }

  @Test
  void manyTinyVariancesDoNotUnderflow() {
    double[] tiny = new double[50];
    Arrays.fill(tiny, 1e-20);

    assertThat(Innovations.ofIndependent(new double[50], tiny, new double[50]).deviance())
        .isCloseTo(50 * Math.log(1e-20), within(1e-9));
  }
}
