package dev.dowser.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.dowser.core.JointPrior;
import dev.dowser.core.Parameter;
import dev.dowser.core.Prior;
import dev.dowser.core.Space;
import dev.dowser.core.Study;
import dev.dowser.core.numerics.StandardNormal;
import dev.dowser.core.task.Event;
import dev.dowser.sampling.tail.LimitState;
import dev.dowser.sampling.tail.TruncationBias;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;

class TruncationBiasTest {
  @Test
  void namesTheBoundsThatHideMostOfAProductsLowerTail() {
    ToDoubleFunction<double[]> product = x -> x[0] * x[2] - 146.14;
    assertThat(warnings(factors(5), Event.below(0), product))
        .singleElement()
        .asString()
        .contains("lower low of a", "lower low of b", "happens")
        .doesNotContain("high", "idle");
    assertThat(warnings(factors(5), Event.above(0), product))
        .singleElement()
        .asString()
        .contains("does not happen");
    assertThat(warnings(factors(8), Event.below(0), product)).isEmpty();
  }

  @Test
  void findsAnEventThatLiesWhollyBeyondABound() {
    Space space = Space.builder().real("a", -5, 5, Prior.normal(0, 1)).build();
    assertThat(added(space, Event.above(5.5), x -> x[0]))
        .isCloseTo(StandardNormal.cdf(-5.5), withinPercentage(25));
    assertThat(warnings(space, Event.above(5.5), x -> x[0]))
        .singleElement()
        .asString()
        .endsWith("raise high of a");
  }

  @Test
  void ignoresMassOnTheSafeSideAndOfIdleInputs() {
    Space space =
        Space.builder()
            .real("a", 0, 8, Prior.normal(0, 1))
            .real("idle", -1, 1, Prior.normal(0, 1))
            .real("even", 0, 1)
            .build();
    assertThat(added(space, Event.above(5), x -> x[0] + x[2])).isLessThan(1e-12);
  }

  @Test
  void ignoresMassThatAConstraintRulesOut() {
    Space.Builder space = Space.builder().real("a", -3, 3, Prior.normal(0, 1)).real("b", 0, 1);
    assertThat(warnings(space.build(), Event.above(2.8), x -> x[0])).hasSize(1);
    assertThat(warnings(space.constraint("a <= 2.9").build(), Event.above(2.8), x -> x[0]))
        .isEmpty();
  }

  @Test
  void followsTheCorrelationOfAJointPrior() {
    double[][] correlation = {{1, 0.8}, {0.8, 1}};
    Space space =
        Space.builder()
            .real("a", -8, 8)
            .real("b", -8, 3)
            .prior(
                JointPrior.normal(
                    List.of("b", "a"), new double[2], new double[] {1, 1}, correlation))
            .build();
    // The output does not read b, but a high a comes with a high b.
    double lost = 0;
    for (double b = 3.0005; b < 8; b += 0.001) {
      lost += 0.001 * StandardNormal.density(b) * StandardNormal.cdf((0.8 * b - 4) / 0.6);
    }
    assertThat(added(space, Event.above(4), x -> x[0])).isCloseTo(lost, withinPercentage(30));
    assertThat(warnings(space, Event.above(4), x -> x[0]))
        .singleElement()
        .asString()
        .endsWith("raise high of b");
    assertThat(warnings(space, Event.below(-4), x -> x[0])).isEmpty();
  }

  @Test
  void handlesANormalPriorThatReachesBelowZeroOnALogScale() {
    Space space =
        Space.builder()
            .add(Parameter.real("a", 0.5, 9).logScale().prior(Prior.normal(3, 1)))
            .build();
    Study study =
        Study.distribution(space).event(Event.below(0.6)).threads(1).notes(note -> {}).build();
    study.run(10, point -> point.real("a"));
    assertThat(Diagnostics.of(study).warnings()).anyMatch(w -> w.endsWith("lower low of a"));
  }

  private static Space factors(double sds) {
    return Space.builder()
        .real("a", 78064 - sds * 11710, 78064 + sds * 11710, Prior.normal(78064, 11710))
        .real("idle", -2, 2, Prior.normal(0, 1))
        .real("b", 0.0104 - sds * 0.00156, 0.0104 + sds * 0.00156, Prior.normal(0.0104, 0.00156))
        .build();
  }

  private static double added(Space space, Event event, ToDoubleFunction<double[]> function) {
    LimitState state = LimitState.of(Oracle.study(space, function).model(), event);
    return TruncationBias.of(space.domain(), state, 1).total();
  }

  private static List<String> warnings(
      Space space, Event event, ToDoubleFunction<double[]> function) {
    Study study = Oracle.run(Study.distribution(space).event(event), space, function, 0, 3);
    return Diagnostics.of(study).warnings().stream()
        .filter(w -> w.startsWith("the bounds"))
        .toList();
  }
}
