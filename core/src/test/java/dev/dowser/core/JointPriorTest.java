package dev.dowser.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.dowser.core.numerics.Designs;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.task.InputPrior;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.distribution.MultivariateNormalDistribution;
import org.junit.jupiter.api.Test;

class JointPriorTest {
  private static final List<String> NAMES = List.of("c", "a");
  private static final double[] MEAN = {1, 0.5};
  private static final double[][] COVARIANCE = {{4, -1.2}, {-1.2, 1}};
  private static final JointPrior NORMAL = JointPrior.normal(NAMES, MEAN, COVARIANCE);
  private static final JointPrior MIXTURE =
      JointPrior.mixture(
          new double[] {3, 1},
          List.of(
              NORMAL,
              JointPrior.normal(
                  NAMES,
                  new double[] {4, 2.5},
                  new double[] {0.4, 0.3},
                  new double[][] {{1, 0.8}, {0.8, 1}})));

  @Test
  void isProportionalToTheUncutDensity() {
    InputPrior prior = space().prior(NORMAL).build().domain().prior();
    MultivariateNormalDistribution whole = new MultivariateNormalDistribution(MEAN, COVARIANCE);
    double[] logs =
        prior.logDensities(Points.of(new double[] {0, 0.5, 0}, new double[] {1, 0.5, 0.5}));
    assertThat(Math.exp(logs[0] - logs[1]))
        .isCloseTo(
            whole.density(new double[] {-1, 0}) / whole.density(new double[] {2, 3}), within(1e-9));
  }

  @Test
  void integratesToOneAndIsWhatItsDrawsFollow() {
    InputPrior prior = space().prior(MIXTURE).build().domain().prior();
    Points even = Designs.sobol(1 << 15, 3, 1);
    double[] logs = prior.logDensities(even);
    List<double[]> drawn = prior.fromUniform(even).rows();
    List<ToDoubleFunction<double[]>> moments =
        List.of(x -> 1, x -> x[0], x -> x[1] * x[1], x -> x[2], x -> x[0] * x[2]);
    for (ToDoubleFunction<double[]> moment : moments) {
      double integral = 0;
      for (int i = 0; i < logs.length; i++) {
        integral += Math.exp(logs[i]) * moment.applyAsDouble(even.row(i)) / logs.length;
      }
      assertThat(drawn.stream().mapToDouble(moment).average().orElseThrow())
          .isCloseTo(integral, within(0.004));
    }
    assertThat(drawn).allMatch(x -> Arrays.stream(x).allMatch(u -> u >= 0 && u <= 1));
    assertThat(prior.isIndependent()).isFalse();
  }

  @Test
  void hasTheGradientOfItsLogDensity() {
    InputPrior prior = space().prior(MIXTURE).build().domain().prior();
    for (double[] x : Designs.sobol(16, 3, 2).rows()) {
      double[] gradient = new double[3];
      double value = prior.logDensity(x, gradient);
      for (int axis = 0; axis < 3; axis++) {
        double[] moved = x.clone();
        moved[axis] += 1e-8;
        assertThat((prior.logDensities(Points.of(moved))[0] - value) / 1e-8)
            .isCloseTo(gradient[axis], within(1e-3));
      }
    }
  }

  @Test
  void describesTheLogarithmOnALogScale() {
    JointPrior joint = JointPrior.normal(List.of("r"), new double[] {2}, new double[][] {{0.25}});
    Points one =
        Space.builder().log("r", 0.01, 1e4).prior(joint).build().domain().samplePrior(8, 1);
    Parameter alone = Parameter.real("r", 0.01, 1e4).logScale().prior(Prior.lognormal(2, 0.5));
    assertThat(one.column(0))
        .containsExactly(
            Space.builder().add(alone).build().domain().samplePrior(8, 1).column(0), within(1e-9));
  }

  @Test
  void refusesWhatMakesNoDistribution() {
    assertThatThrownBy(() -> JointPrior.normal(NAMES, MEAN, new double[][] {{1, 2}, {2, 1}}))
        .hasMessageContaining("positive definite");
    assertThatThrownBy(() -> JointPrior.normal(NAMES, new double[3], COVARIANCE))
        .hasMessageStartingWith("mean:");
    assertThatThrownBy(() -> space().prior(NORMAL).prior(MIXTURE).build())
        .hasMessageContaining("two joint priors");
    assertThatThrownBy(() -> Space.builder().real("a", 0, 1).real("cc", 0, 1).prior(NORMAL).build())
        .hasMessageContaining("did you mean");
    assertThatThrownBy(() -> Space.builder().real("a", 9, 10).real("c", 0, 1).prior(NORMAL).build())
        .hasMessageContaining("inside the bounds");
    assertThatThrownBy(
            () ->
                Space.builder()
                    .real("a", 0, 1, Prior.beta(2, 2))
                    .real("c", 0, 1)
                    .prior(NORMAL)
                    .build())
        .hasMessageContaining("a prior of its own");
  }

  private static Space.Builder space() {
    return Space.builder().real("a", 0, 3).real("b", 0, 1, Prior.beta(2, 3)).real("c", -1, 5);
  }
}
