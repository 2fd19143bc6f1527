package dev.dowser.sampling.posterior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.dowser.core.Parameter;
import dev.dowser.core.Space;
import dev.dowser.core.numerics.Points;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;

class PosteriorSamplerTest {
  @Test
  void narrowModesFarApartKeepTheirShares() {
    Space space = Space.builder().real("a", 0, 1).real("b", 0, 1).real("c", 0, 1).build();
    ToDoubleFunction<double[]> logLikelihood =
        x -> Math.max(logBump(x, 0.2), logBump(x, 0.7) + Math.log(3));
    List<double[]> draws = draws(space, logLikelihood);
    assertThat(mean(draws, x -> x[0] < 0.5 ? 1 : 0)).isCloseTo(0.25, within(0.04));
    assertThat(Math.sqrt(mean(draws, x -> Math.pow(x[1] - (x[0] < 0.5 ? 0.2 : 0.7), 2))))
        .isCloseTo(1e-3, within(1e-4));
  }

  @Test
  void constraintsHoldAndShapeThePrior() {
    for (String relation : List.of("<=", "==")) {
      Space space =
          Space.builder()
              .real("a", 0, 1)
              .real("b", 0, 1)
              .real("c", 0, 1)
              .constraint("a + b + c " + relation + " 1")
              .build();
      // A likelihood of a⁴ makes a flat Dirichlet distribution one with 5 for a.
      List<double[]> draws = draws(space, x -> 4 * Math.log(x[0] + 1e-300));
      assertThat(draws).allMatch(x -> space.contains(space.decode(x)));
      assertThat(mean(draws, x -> x[0]))
          .isCloseTo(relation.equals("<=") ? 5 / 8.0 : 5 / 7.0, within(0.015));
    }
  }

  @Test
  void wholeNumbersKeepTheirPriorMass() {
    Space space = Space.builder().add(Parameter.integer("k", 1, 20).logScale()).build();
    ToDoubleFunction<double[]> k = x -> space.decode(x).integer("k");
    List<double[]> prior = space.domain().samplePrior(1 << 14, 1).rows();
    double expected = mean(prior, x -> Math.pow(k.applyAsDouble(x), 2)) / mean(prior, k);
    assertThat(mean(draws(space, x -> Math.log(k.applyAsDouble(x))), k))
        .isCloseTo(expected, within(0.3));
  }

  private static double logBump(double[] x, double centre) {
    return -Arrays.stream(x).map(each -> Math.pow((each - centre) / 1e-3, 2)).sum() / 2;
  }

  private static List<double[]> draws(Space space, ToDoubleFunction<double[]> logLikelihood) {
    Function<Points, double[]> bulk =
        points -> points.rows().stream().mapToDouble(logLikelihood).toArray();
    return PosteriorSampler.of(space.domain(), bulk, 1024, 0.5, 8, 1).draws(64, 100, 8).rows();
  }

  private static double mean(List<double[]> draws, ToDoubleFunction<double[]> function) {
    return draws.stream().mapToDouble(function).average().orElseThrow();
  }
}
