package dev.dowser.sampling.posterior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.dowser.core.Space;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.task.Domain;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;

class SurrogateTransitionsTest {
  @Test
  void aBiasedApproximationLeavesTheDrawsUnbiased() {
    AtomicInteger approximated = new AtomicInteger();
    TemperedLikelihood biased = new Normal(0.51, 0.024, approximated, Optional.empty());
    TemperedLikelihood exact = new Normal(0.5, 0.02, new AtomicInteger(), Optional.of(biased));
    Domain line = Space.builder().real("x", 0, 1).build().domain();

    double[] draws =
        PosteriorSampler.of(line, exact, 1, 512, 0.5, 8, 1).draws(128, 128, 8).column(0);

    assertThat(approximated).hasValueGreaterThan(100_000);
    assertThat(StatUtils.mean(draws)).isCloseTo(0.5, within(0.001));
    assertThat(Math.sqrt(StatUtils.variance(draws))).isCloseTo(0.02, withinPercentage(3));
  }

  private record Normal(
      double mean, double sd, AtomicInteger calls, Optional<TemperedLikelihood> cheaper)
      implements TemperedLikelihood {
    @Override
    public double[][] summaries(Points points) {
      calls.addAndGet(points.size());
      return points.rows().toArray(double[][]::new);
    }

    @Override
    public double log(double[] x, double power) {
      return -power * Math.pow((x[0] - mean) / sd, 2) / 2;
    }

    @Override
    public Optional<TemperedLikelihood> approximation(double[][] typical) {
      return cheaper;
    }
  }
}
