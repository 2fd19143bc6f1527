package dev.dowser.density.kde;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.dowser.core.numerics.StandardNormal;
import dev.dowser.density.Density;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FftKernelDensityTest {
  private final FftKernelDensity estimator = new FftKernelDensity();
  private final SplittableRandom random = new SplittableRandom(1);
  private final double[] values =
      random.doubles(3000).map(u -> Math.exp(StandardNormal.quantile(u) / 2)).toArray();
  private final double[] weights = random.doubles(3000).map(u -> 7 * u * u).toArray();

  @Test
  void agreesWithTheDirectSum() {
    double total = Arrays.stream(weights).sum();
    double squares = Arrays.stream(weights).map(w -> w * w).sum() / (total * total);
    double mean = 0;
    double variance = 0;
    for (int i = 0; i < values.length; i++) {
      mean += weights[i] * values[i] / total;
    }
    for (int i = 0; i < values.length; i++) {
      variance += weights[i] * Math.pow(values[i] - mean, 2) / total / (1 - squares);
    }
    double h = Math.sqrt(variance) * Math.pow(1 / squares, -0.2);
    Density density = estimator.estimate(values, weights);
    for (double y = -1; y < 8; y += 0.037) {
      double direct = 0;
      for (int i = 0; i < values.length; i++) {
        direct += weights[i] * StandardNormal.density((y - values[i]) / h) / (h * total);
      }
      assertThat(density.at(y)).isCloseTo(direct, within(5e-5));
      if (direct > 1e-7) {
        assertThat(density.at(y)).isCloseTo(direct, withinPercentage(3));
      }
    }
  }

  @Test
  void slopeIsTheDerivative() {
    Density density = estimator.estimate(values, weights);
    for (double y = -1; y < 8; y += 0.037) {
      double difference = (density.at(y + 1e-7) - density.at(y - 1e-7)) / 2e-7;
      assertThat(density.slope(y)).isCloseTo(difference, within(1e-6));
    }
  }

  @ParameterizedTest
  @CsvSource({"1e-200, 0", "1e200, 0", "1, 1e9"})
  void unitsDoNotMatter(double unit, double offset) {
    double[] moved = Arrays.stream(values).map(y -> offset + unit * y).toArray();
    assertThat(estimator.estimate(moved, weights).at(offset + unit) * unit)
        .isCloseTo(estimator.estimate(values, weights).at(1), withinPercentage(0.01));
  }

  @Test
  void equalValuesMakeASpike() {
    for (double y : new double[] {0, 2, -1e-30}) {
      Density density = estimator.estimate(new double[] {y, y}, new double[] {1, 3});
      assertThat(density.at(y)).isFinite().isGreaterThan(1e6);
      assertThat(density.at(y + 1)).isZero();
    }
  }

  @Test
  void refusesWhatHasNoDensity() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> estimator.estimate(new double[] {1, Double.NaN}, new double[] {1, 1}));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> estimator.estimate(new double[] {1, 2}, new double[] {0, 0}));
  }
}
