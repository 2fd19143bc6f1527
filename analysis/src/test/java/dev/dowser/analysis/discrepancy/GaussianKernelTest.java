package dev.dowser.analysis.discrepancy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.dowser.analysis.Discrepancy;
import dev.dowser.analysis.ParameterSummary;
import dev.dowser.analysis.Posterior;
import dev.dowser.core.RunPlan;
import dev.dowser.core.Space;
import dev.dowser.core.Study;
import dev.dowser.core.goal.GaussianKernel;
import dev.dowser.core.model.OutputScale;
import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GaussianKernelTest {
  private static final Space LINE = Space.builder().real("x", -4, 4).build();

  @ParameterizedTest
  @ValueSource(strings = {"none", "log", "sqrt", "auto"})
  void theMeanWeightAgreesWithQuadratureOnAnyScale(String transform) {
    Study study =
        Study.posterior(LINE).surrogate("gp", Map.of("transform", transform)).initial(12).build();
    study.run(12, point -> Math.exp(point.real("x")));
    OutputScale scale = study.model().observations().scale();
    for (double h : new double[] {0.1, 2, 500}) {
      ExpectedWeight weight = new ExpectedWeight(new GaussianKernel(h), scale);
      for (double bandwidths : new double[] {0.01, 1, 3, 12}) {
        for (double sd : new double[] {1e-6, 0.05, 2}) {
          double mean = scale.toModel(bandwidths * h);
          double exact = logByQuadrature(scale, h, mean, sd);
          assertThat(weight.log(mean, sd)).isCloseTo(exact, within(4e-3 * (1 - exact)));
        }
      }
    }
  }

  // For the distance of N(x, 1/4) from 1, the kernel of bandwidth 1 gives the posterior N(1, 5/4).
  @Test
  void theDefaultStrategyFindsTheKernelsPosterior() {
    Discrepancy distance =
        (point, seed) ->
            Math.abs(point.real("x") + new SplittableRandom(seed).nextGaussian() / 2 - 1);
    Study study = Study.posterior(LINE).bandwidth(1).seed(1).threads(1).build();
    study.run(RunPlan.budget(60), distance.objective());
    Posterior posterior = Posterior.of(study);
    ParameterSummary found = posterior.parameters().get("x");
    assertThat(found.mean()).isCloseTo(1, within(0.2));
    assertThat(found.sd()).isCloseTo(Math.sqrt(1.25), within(0.15));
    assertThat(posterior.likelihood(LINE.point(Map.of("x", 1))))
        .isCloseTo(1 / Math.sqrt(1.25), within(0.1));
    assertThat(posterior.threshold()).isNaN();
    assertThat(posterior.warnings()).isEmpty();
    assertThat(Posterior.of(study, 0.3).parameters().get("x").sd()).isLessThan(0.85);
  }

  @Test
  void aBandwidthThatNoRunReachesAndAnOutputThatIsNoDistanceAreWarnedOf() {
    Study study = Study.posterior(LINE).bandwidth(0.01).initial(8).threads(1).build();
    study.run(8, point -> 5 + point.real("x"));
    assertThat(Posterior.of(study).warnings())
        .anyMatch(text -> text.contains("raise the bandwidth"));
    study.tell(study.ask().number(), -1);
    assertThat(Posterior.of(study).warnings()).anyMatch(text -> text.contains("below 0"));
  }

  private static double logByQuadrature(OutputScale scale, double h, double mean, double sd) {
    double step = 1e-3;
    double[] logs =
        IntStream.range(-14_000, 7_000)
            .mapToDouble(i -> i * step)
            .map(z -> -z * z / 2 - Math.pow(Math.max(0, scale.toOutput(mean + sd * z)) / h, 2) / 2)
            .toArray();
    double top = Arrays.stream(logs).max().orElseThrow();
    double sum = Arrays.stream(logs).map(log -> Math.exp(log - top)).sum();
    return top + Math.log(sum * step / Math.sqrt(2 * Math.PI));
  }
}
