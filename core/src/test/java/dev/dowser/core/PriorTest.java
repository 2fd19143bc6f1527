package dev.dowser.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.dowser.core.axis.Interval;
import dev.dowser.core.prior.Marginal;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.distribution.GumbelDistribution;
import org.apache.commons.math3.distribution.LogNormalDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.RealDistribution;
import org.apache.commons.math3.distribution.TriangularDistribution;
import org.apache.commons.math3.distribution.WeibullDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class PriorTest {
  static Stream<Arguments> priors() {
    return Stream.of(
        arguments(Prior.normal(1, 2), new NormalDistribution(1, 2), 0.5, 9),
        arguments(Prior.lognormal(0.3, 0.7), new LogNormalDistribution(0.3, 0.7), 0.1, 9),
        arguments(Prior.weibull(2.5, 3), new WeibullDistribution(2.5, 3), 0, 5),
        arguments(Prior.weibull(0.7, 3), new WeibullDistribution(0.7, 3), 0, 50),
        arguments(Prior.gumbel(4, 1.5), new GumbelDistribution(4, 1.5), 1, 20),
        arguments(Prior.beta(2, 5), new BetaDistribution(2, 5), 0, 1),
        arguments(Prior.beta(0.6, 1.4), new BetaDistribution(0.6, 1.4), 0, 1),
        arguments(Prior.beta(300, 40), new BetaDistribution(300, 40), 0, 1),
        arguments(Prior.triangular(3), new TriangularDistribution(2, 3, 7), 2, 7),
        arguments(Prior.triangular(2), new TriangularDistribution(2, 2, 7), 2, 7),
        arguments(Prior.triangular(7), new TriangularDistribution(2, 7, 7), 2, 7));
  }

  @ParameterizedTest
  @MethodSource("priors")
  void agreesWithCommonsMathOnceCutAndRenormalised(
      Prior prior, RealDistribution whole, double low, double high) {
    double below = whole.cumulativeProbability(low);
    double mass = whole.cumulativeProbability(high) - below;
    for (boolean logarithmic : new boolean[] {false, low > 0}) {
      Interval interval = new Interval(low, high, logarithmic);
      Marginal marginal = prior.over(interval);
      for (double p : new double[] {1e-7, 0.01, 0.3, 0.6, 0.99, 1 - 1e-7}) {
        double u = marginal.quantile(p);
        double x = interval.at(u);
        assertThat((whole.cumulativeProbability(x) - below) / mass)
            .isCloseTo(p, within(1e-5 * Math.min(p, 1 - p)));
        if (p > 1e-3 && p < 0.999) {
          assertThat(marginal.logDensity(u))
              .isCloseTo(Math.log(whole.density(x) * interval.slope(x) / mass), within(1e-8));
          double slope = (marginal.logDensity(u + 1e-9) - marginal.logDensity(u - 1e-9)) / 2e-9;
          assertThat(marginal.logDensitySlope(u))
              .isCloseTo(slope, within(1e-4 * (1 + Math.abs(slope))));
        }
      }
      for (double bound : new double[] {0, 1}) {
        assertThat(marginal.logDensity(bound) + marginal.logDensitySlope(bound)).isFinite();
      }
    }
  }

  @Test
  void betaSpansTheBounds() {
    assertThat(Prior.beta(2, 1).over(new Interval(10, 30, false)).quantile(0.25))
        .isCloseTo(0.5, within(1e-9));
  }

  @Test
  void refusesNumbersThatMakeNoDistribution() {
    assertThatThrownBy(() -> Prior.weibull(0, 1)).hasMessageStartingWith("shape:");
    assertThatThrownBy(() -> Space.builder().real("x", 0, 1, Prior.triangular(2)).build())
        .hasMessageStartingWith("parameters.x.mode:");
    assertThatThrownBy(() -> Space.builder().real("x", 0, 1, Prior.gumbel(900, 8)).build())
        .hasMessageContaining("almost no probability");
  }
}
