package dev.dowser.gp.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.dowser.gp.Fixtures;
import dev.dowser.gp.Kernel;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RationalQuadraticTest {
  @ParameterizedTest
  @ValueSource(doubles = {0.01, 0.4, 1.5, 7, 1000})
  void theShapeGivesItsFormulaSlopeAndSpectrum(double shape) {
    Kernel kernel =
        Fixtures.fit(
                Map.of("kernel", "rational-quadratic", "shape", shape),
                Fixtures.observe(8, 1, x -> x[0] * x[0]))
            .prior()
            .covariance()
            .kernel();
    double squaredDistance = 1.7;
    double z = kernel.stretch() * squaredDistance;
    double expected = Math.pow(1 + squaredDistance / (2 * shape), -shape);
    double[] values = {z, z * 1.0001, z * 0.9999};
    double[] slopes = new double[3];
    kernel.correlateWithSlopes(values, slopes, 3);
    assertThat(values[0]).isCloseTo(expected, within(1e-12));
    assertThat(slopes[0] * z).isCloseTo((values[1] - values[2]) / 2e-4, within(1e-8));

    double[] sums = {1};
    kernel.accumulate(sums, 2, new double[] {z}, new double[1], 1);
    assertThat(sums[0]).isCloseTo(1 + 2 * expected, within(1e-12));

    SplittableRandom random = new SplittableRandom(1);
    double mixture =
        DoubleStream.generate(() -> kernel.drawFrequencyScale(random))
            .limit(20_000)
            .map(s -> Math.exp(-s * s * z / 2))
            .average()
            .orElseThrow();
    assertThat(mixture).isCloseTo(expected, within(0.01));
  }
}
