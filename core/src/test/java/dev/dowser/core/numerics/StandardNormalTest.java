package dev.dowser.core.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StandardNormalTest {
  @ParameterizedTest
  @ValueSource(doubles = {-60, -20, -5, -1.01, -0.99, 0, 2})
  void theTailAgreesWithQuadrature(double z) {
    // Simpson's rule for Φ(z) / φ(z), the integral of exp(z t - t² / 2) over t > 0.
    double step = 1e-4;
    double ratio = 0;
    for (int i = 0; i < 140_000; i++) {
      double t = i * step;
      ratio += (i == 0 ? 1 : 2 + 2 * (i % 2)) * Math.exp(z * t - t * t / 2) * step / 3;
    }
    assertThat(StandardNormal.cdfOverDensity(z) / ratio).isCloseTo(1, within(1e-9));
    assertThat(StandardNormal.logCdf(z))
        .isCloseTo(Math.log(ratio / Math.sqrt(2 * Math.PI)) - z * z / 2, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(doubles = {-30, -6, -0.3, 0, 1.959964, 4})
  void theQuantileInvertsTheCdf(double z) {
    assertThat(StandardNormal.quantile(StandardNormal.cdf(z))).isCloseTo(z, within(1e-11));
  }
}
