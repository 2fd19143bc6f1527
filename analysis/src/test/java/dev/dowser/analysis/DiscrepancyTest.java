package dev.dowser.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.dowser.core.Point;
import dev.dowser.core.Prior;
import dev.dowser.core.Space;
import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

/** The mean of four normal values of sd 2, whose prior is standard normal. */
class DiscrepancyTest {
  private static final Space SPACE = Space.builder().real("mu", -8, 8, Prior.normal(0, 1)).build();
  private static final Point ONE = SPACE.point(Map.of("mu", 1));
  private static final Discrepancy DISCREPANCY =
      Discrepancy.of(
          DiscrepancyTest::simulate,
          data -> new double[] {Arrays.stream(data).average().orElseThrow()},
          new double[] {0, 1, 1, 2});

  @Test
  void rejectionFindsTheConjugatePosterior() throws Exception {
    ParameterSummary mu =
        RejectionAbc.run(SPACE, DISCREPANCY, 0.1, 100_000, 1).parameters().get("mu");
    assertThat(mu.mean()).isCloseTo(0.5, within(0.04));
    assertThat(mu.sd()).isCloseTo(Math.sqrt(0.5), within(0.03));
    assertThat(mu.high()).isCloseTo(0.5 + 1.96 * Math.sqrt(0.5), within(0.1));
    assertThatThrownBy(RejectionAbc.run(SPACE, DISCREPANCY, -1, 10, 1)::parameters)
        .hasMessageContaining("raise the threshold");
  }

  @Test
  void theSampleAverageFindsTheLikelihood() throws Exception {
    assertThat(DISCREPANCY.sampleAverage(ONE, 1, 20_000, 1)).isCloseTo(0.6827, within(0.01));
  }

  @Test
  void summariesThatCannotBeComparedAreRefused() {
    assertThatThrownBy(
            () -> Discrepancy.of(DiscrepancyTest::simulate, d -> d, new double[3]).at(ONE, 1))
        .hasMessageContaining("4 summaries and the observed data 3");
    assertThatThrownBy(
            () -> Discrepancy.of(DiscrepancyTest::simulate, d -> d, new double[] {Double.NaN}))
        .hasMessageContaining("finite");
  }

  private static double[] simulate(Point point, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return DoubleStream.generate(() -> random.nextGaussian(point.real("mu"), 2)).limit(4).toArray();
  }
}
