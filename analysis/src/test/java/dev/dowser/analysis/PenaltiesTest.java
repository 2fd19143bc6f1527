package dev.dowser.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.dowser.core.Outcome;
import dev.dowser.core.Point;
import dev.dowser.core.Prior;
import dev.dowser.core.RunPlan;
import dev.dowser.core.Space;
import dev.dowser.core.Study;
import dev.dowser.core.StudyBuilder;
import dev.dowser.core.task.Event;
import dev.dowser.core.task.Observed;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PenaltiesTest {
  private static final Space CUBE =
      Space.builder().real("a", 0, 1).real("b", 0, 1).real("c", 0, 1).build();
  private static final Space SQUARE = Space.builder().real("a", 0, 1).real("b", 0, 1).build();
  private static final Space NORMALS =
      Space.builder()
          .real("a", -8, 8, Prior.normal(0, 1))
          .real("b", -8, 8, Prior.normal(0, 1))
          .build();
  // 1 - Φ(4 / √2)
  private static final double SUM_ABOVE_FOUR = 0.002339;

  @ParameterizedTest
  @CsvSource({
    "1, 1e10, 1e10",
    "1, 1.7976931348623157e308, 1.79769e308",
    "1, -1e30, -1e30",
    "-1, -999, -999"
  })
  void anOptimumAvoidsAPenaltyAndNamesIt(int sign, double penalty, String named) {
    Study study = built(sign > 0 ? Study.minimize(CUBE) : Study.maximize(CUBE));
    study.run(35, p -> isBeyond(p) ? penalty : sign * bowl(p));
    Optimum optimum = Optimum.of(study);
    assertThat(bowl(optimum.point())).isCloseTo(1, within(1e-3));
    assertThat(optimum.mean()).isCloseTo(sign, within(1e-3));
    assertThat(study.best().orElseThrow().value()).isCloseTo(sign, within(1e-3));
    long count = study.trials().stream().filter(trial -> isBeyond(trial.point())).count();
    assertWarns(study, "= " + named + " in " + count + " trials", "left out of the model");
  }

  @Test
  void aSmallRegionIsSearchedAmongManyPenalties() {
    Study study = built(Study.minimize(CUBE));
    study.run(35, p -> bowl(p) > 1.13 ? 1e10 + p.real("a") : bowl(p));
    assertThat(bowl(Optimum.of(study).point())).isCloseTo(1, within(1e-3));
  }

  @Test
  void aWildValueOnTheGoodSideIsKeptAndNamed() {
    Study study = built(Study.minimize(SQUARE).initial(12));
    study.run(
        RunPlan.budget(12), t -> Outcome.of(t.trial() == 4 ? -734127.3 : t.point().real("a")));
    assertThat(study.best().orElseThrow().number()).isEqualTo(4);
    assertWarns(study, "-734127 in 1 trial (#4)", "taken as real");
  }

  @Test
  void aPenaltyInAConstrainedOutputLeavesItsLimitSharp() {
    Study study = built(Study.minimize(CUBE).constraint("g <= 0.5"));
    study.run(
        RunPlan.budget(30),
        t ->
            Outcome.of(
                Map.of(
                    "y", bowl(t.point()), "g", isBeyond(t.point()) ? 1e10 : t.point().real("c"))));
    assertThat(bowl(Optimum.of(study).point())).isCloseTo(1.01, within(1e-3));
    assertWarns(study, "g = 1e10", "constraints read it as it is");
  }

  @Test
  void anEventCountsAPenaltyOnItsSide() {
    for (DoubleUnaryOperator penalised :
        List.<DoubleUnaryOperator>of(
            y -> y > 5 ? 1e10 : y, y -> y > 4 ? 999 : y, y -> y < -2 ? -1e10 : y)) {
      Study study = built(Study.distribution(NORMALS).event(Event.above(4)));
      study.run(35, p -> penalised.applyAsDouble(p.real("a") + p.real("b")));
      assertThat(EventProbability.of(study).probability())
          .isCloseTo(SUM_ABOVE_FOUR, within(0.05 * SUM_ABOVE_FOUR));
      assertThat(study.model().observations().outputs()).doesNotContain(1e10, 999, -1e10);
    }
  }

  @Test
  void aMeanSaysThatItLeavesPenaltiesOut() {
    Study study = built(Study.distribution(SQUARE).initial(20));
    study.run(20, p -> isBeyond(p) ? 1e10 : p.real("a"));
    assertThat(OutputDistribution.of(study).mean().value()).isCloseTo(0.5, within(0.02));
    assertWarns(study, "= 1e10", "the mean, sd, quantiles and sensitivities leave such values out");
  }

  @Test
  void aCalibrationLeavesOutListsThatHoldAPenalty() {
    Study study = built(Study.posterior(SQUARE).observed(Observed.of("v", 0.3, 0.4).sd(0.02)));
    study.run(
        RunPlan.budget(24),
        t ->
            Outcome.of(Map.of())
                .with("v", isBeyond(t.point()) ? new double[] {0, 1e10} : t.point().reals()));
    ParameterSummary a = Objects.requireNonNull(Posterior.of(study).parameters().get("a"));
    assertThat(a.mean()).isCloseTo(0.3, within(0.005));
    assertThat(a.sd()).isCloseTo(0.02, within(0.004));
    assertWarns(study, "v = 1e10", "the posterior avoids");
  }

  @Test
  void aCalibrationKeepsFarRunsThatAreNearItsData() {
    Study study = built(Study.posterior(SQUARE).observed(Observed.of("v", 99_000).sd(1000)));
    study.run(20, p -> isBeyond(p) ? 100_000 : p.real("a"));
    assertThat(isBeyond(study.best().orElseThrow().point())).isTrue();
  }

  private static void assertWarns(Study study, String... parts) {
    assertThat(Diagnostics.of(study).warnings()).anySatisfy(w -> assertThat(w).contains(parts));
  }

  private static Study built(StudyBuilder builder) {
    return builder.seed(1).threads(1).notes(note -> {}).build();
  }

  private static boolean isBeyond(Point p) {
    return p.real("a") + p.real("b") > 1.1;
  }

  private static double bowl(Point p) {
    return 1
        + Math.pow(p.real("a") - 0.3, 2)
        + Math.pow(p.real("b") - 0.4, 2)
        + Math.pow(p.real("c") - 0.6, 2);
  }
}
