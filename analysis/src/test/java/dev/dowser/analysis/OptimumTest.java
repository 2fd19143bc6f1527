package dev.dowser.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.dowser.core.Outcome;
import dev.dowser.core.RunPlan;
import dev.dowser.core.Space;
import dev.dowser.core.Study;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class OptimumTest {
  private static final Space LINE = Space.builder().real("x", 0, 1).build();

  @Test
  void maximisesOverMixedAxesWithoutGradients() {
    Space space = Space.builder().real("x", 0, 1).integer("n", 1, 50).build();
    Optimum optimum =
        Optimum.of(
            Oracle.run(
                Study.maximize(space),
                space,
                x -> 7 - Math.pow(x[0] - 0.3, 2) - Math.pow(x[1] - 17, 2) / 100,
                0,
                3));
    assertThat(optimum.point().integer("n")).isEqualTo(17);
    assertThat(optimum.point().real("x")).isCloseTo(0.3, within(1e-4));
    assertThat(optimum.mean()).isCloseTo(7, within(1e-6));
  }

  @Test
  void findsTheOptimumUnderNoise() {
    SplittableRandom noise = new SplittableRandom(3);
    Space space = Space.builder().real("x", -3, 5).build();
    Study study = Study.minimize(space).noisy(true).initial(60).threads(1).build();
    study.run(60, p -> Math.pow(p.real("x") - 1.5, 2) + noise.nextGaussian());
    Optimum optimum = Optimum.of(study);
    assertThat(optimum.point().real("x")).isCloseTo(1.5, within(0.3));
    assertThat(optimum.mean()).isCloseTo(0, within(3 * optimum.sd()));
  }

  @Test
  void followsAConstraintOnParameters() {
    Space space =
        Space.builder().real("a", 0, 1).real("b", 0, 1).constraint("a * a + b * b <= 1").build();
    Study study = Study.maximize(space).initial(15).threads(1).build();
    study.run(15, p -> 3 * p.real("a") + 4 * p.real("b"));
    assertThat(Optimum.of(study).point().reals())
        .containsExactly(new double[] {0.6, 0.8}, within(0.02));
  }

  @Test
  void obeysAMeasuredConstraintOrSaysThatItCannot() {
    Optimum bounded = Optimum.of(measured("c >= 0.6"));
    assertThat(bounded.isFeasible()).isTrue();
    assertThat(bounded.point().real("x")).isBetween(0.6, 0.61);
    assertThat(Optimum.of(measured("c >= 3")).isFeasible()).isFalse();
  }

  @Test
  void keepsAwayFromFailures() {
    Study study = Study.maximize(LINE).initial(20).threads(1).notes(note -> {}).build();
    study.run(20, p -> p.real("x") > 0.8 ? Double.NaN : p.real("x"));
    assertThat(Optimum.of(study).point().real("x")).isBetween(0.7, 0.8);
  }

  @Test
  void withoutNoiseIsNeverExpectedToBeWorseThanTheBestTrial() {
    Space space = Space.builder().real("a", 0, 1).real("b", 0, 1).build();
    for (int seed = 1; seed <= 5; seed++) {
      Study study = Study.minimize(space).seed(seed).threads(1).notes(note -> {}).build();
      study.run(
          35, p -> (p.real("a") < 0.42 ? 3 : 0) + p.real("a") + Math.pow(p.real("b") - 0.5, 2));
      assertThat(Optimum.of(study).mean()).isLessThanOrEqualTo(study.best().orElseThrow().value());
      assertThat(Diagnostics.of(study).warnings()).noneMatch(w -> w.contains("look noisy"));
    }
  }

  @Test
  void undeclaredNoiseIsNamedAndTheLuckiestTrialIsNotRecommended() {
    Space space = Space.builder().real("a", 0, 1).real("b", 0, 1).real("c", 0, 1).build();
    for (boolean declared : new boolean[] {false, true}) {
      SplittableRandom noise = new SplittableRandom(1);
      Study study = Study.minimize(space).noisy(declared).seed(1).threads(1).build();
      study.run(
          35,
          p ->
              1
                  + Math.pow(p.real("a") - 0.3, 2)
                  + Math.pow(p.real("b") - 0.4, 2)
                  + Math.pow(p.real("c") - 0.6, 2)
                  + 0.1 * noise.nextGaussian());
      assertThat(Diagnostics.of(study).warnings())
          .filteredOn(w -> w.contains("look noisy") && w.contains("noisy = true"))
          .hasSize(declared ? 0 : 1);
      assertThat(Optimum.of(study).mean()).isGreaterThan(study.best().orElseThrow().value());
    }
  }

  private static Study measured(String constraint) {
    Study study =
        Study.minimize(LINE)
            .constraint(constraint)
            .initial(10)
            .threads(1)
            .notes(note -> {})
            .build();
    study.run(
        RunPlan.budget(10),
        trial -> Outcome.of(Map.of("y", trial.point().real("x"), "c", trial.point().real("x"))));
    return study;
  }
}
