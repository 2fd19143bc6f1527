package dev.dowser.problems.metric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.dowser.core.Point;
import dev.dowser.core.Problem;
import dev.dowser.core.numerics.StandardNormal;
import dev.dowser.problems.Comparison;
import dev.dowser.problems.Measurement;
import dev.dowser.problems.posterior.Forrester;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class PosteriorErrorTest {
  @Test
  void distancesOfTwoSmallDistributions() {
    TruePosterior.Pair pair = new TruePosterior.Pair(logs(0.5, 0.5, 0), logs(0.25, 0.5, 0.25));
    assertThat(pair.totalVariation()).isCloseTo(0.25, within(1e-15));
    assertThat(pair.divergence()).isCloseTo(Math.log(2) / 2, within(1e-15));
  }

  @Test
  void monteCarloFindsAKnownThresholdAndLikelihood() {
    Problem problem = new Forrester();
    List<Point> points =
        problem.space().domain().spread(256, 1).rows().stream()
            .map(problem.space()::decode)
            .toList();
    MonteCarloLikelihood likelihood = new MonteCarloLikelihood(problem, points);
    assertThat(TruePosterior.of(problem).threshold()).isCloseTo(0.05 * 21.8505, within(0.005));
    assertThat(likelihood.threshold()).isCloseTo(0.05 * 21.8505, within(0.25));
    double[] exact =
        points.stream()
            .mapToDouble(p -> StandardNormal.cdf(likelihood.threshold() - problem.value(p)))
            .toArray();
    assertThat(likelihood.likelihoods()).containsExactly(exact, within(0.13));
  }

  @Test
  void aComparisonReportsBothAndTheyFall() {
    List<Measurement> all =
        Comparison.on("forrester").strategies("default").repeats(1).budget(40).threads(1).run();
    for (String metric : List.of("tv", "kl")) {
      double[] curve =
          all.stream()
              .filter(m -> m.metric().equals(metric))
              .mapToDouble(Measurement::value)
              .toArray();
      assertThat(curve[curve.length - 1]).isBetween(0.0, 0.15).isLessThan(curve[0]);
    }
  }

  private static double[] logs(double... shares) {
    return DoubleStream.of(shares).map(Math::log).toArray();
  }
}
