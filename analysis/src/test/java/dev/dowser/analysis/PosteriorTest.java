package dev.dowser.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.dowser.core.EarlierResult;
import dev.dowser.core.Outcome;
import dev.dowser.core.Point;
import dev.dowser.core.Prior;
import dev.dowser.core.RunPlan;
import dev.dowser.core.Space;
import dev.dowser.core.Study;
import dev.dowser.core.StudyBuilder;
import dev.dowser.core.Trial;
import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.core.task.ThresholdRule;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PosteriorTest {
  private static final Space LINE = Space.builder().real("x", -4, 4).build();

  @Test
  void drawsFollowThePriorTimesTheLikelihoodOverBothModes() {
    Space space = Space.builder().real("x", -4, 4, Prior.normal(1, 2)).build();
    Posterior posterior =
        Posterior.of(
            filled(builder(space).threshold(0.3), 80, p -> 1 + Math.cos(1.5 * p.real("x"))));
    double mass = 0;
    double left = 0;
    double sum = 0;
    for (int i = 0; i < 2000; i++) {
      double x = -4 + (i + 0.5) / 250;
      double density =
          Math.exp(-(x - 1) * (x - 1) / 8) * posterior.likelihood(space.point(Map.of("x", x)));
      mass += density;
      left += x < 0 ? density : 0;
      sum += x * density;
    }
    assertThat(left / mass).isBetween(0.2, 0.35);
    for (int count : new int[] {2000, 10_000}) {
      List<Point> draws = posterior.draws(count);
      assertThat(draws).hasSize(count);
      assertThat((double) draws.stream().filter(p -> p.real("x") < 0).count() / count)
          .isCloseTo(left / mass, within(0.035));
    }
    ParameterSummary x = posterior.parameters().get("x");
    assertThat(x.mean()).isCloseTo(sum / mass, within(0.12));
    assertThat(x.rhat()).isLessThan(1.02);
    assertThat(x.ess()).isGreaterThan(1000);
    assertThat(posterior.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"1, 0", "1e-12, 0", "1e12, 0", "1, 1e9"})
  void theUnitsOfInputsAndOutputsDoNotMatter(double unit, double offset) throws Exception {
    Space space = Space.builder().real("tiny", 0, 1e-9).real("huge", 0, 1e5).build();
    Discrepancy discrepancy =
        (p, seed) ->
            offset
                + unit
                    * (Math.hypot(p.real("tiny") / 1e-9 - 0.3, p.real("huge") / 1e5 - 0.6)
                        + 0.02 * new SplittableRandom(seed).nextGaussian());
    double threshold = offset + 0.15 * unit;
    Study study = builder(space).threshold(threshold).build();
    study.run(RunPlan.budget(45), discrepancy.objective());
    Map<String, ParameterSummary> found = Posterior.of(study).parameters();
    RejectionAbc.run(space, discrepancy, threshold, 20_000, 1)
        .parameters()
        .forEach(
            (name, exact) -> {
              assertThat(found.get(name).mean()).isCloseTo(exact.mean(), within(exact.sd() / 4));
              assertThat(found.get(name).sd()).isCloseTo(exact.sd(), within(exact.sd() / 5));
              assertThat(found.get(name).rhat()).isLessThan(1.02);
            });
  }

  @ParameterizedTest
  @CsvSource({"log", "sqrt"})
  void aDiscrepancyOfZeroSurvivesATransform(String transform) {
    Study study = builder(LINE).surrogate("gp", Map.of("transform", transform)).build();
    study.run(25, p -> Math.max(0, Math.abs(p.real("x") - 1) - 0.5));
    assertThat(study.trials()).anyMatch(trial -> trial.value() == 0);
    for (Posterior posterior : List.of(Posterior.of(study), Posterior.of(study, 0))) {
      assertThat(posterior.threshold()).isBetween(0.0, 0.1);
      assertThat(posterior.parameters().get("x").mean()).isBetween(0.5, 1.5);
    }
  }

  @Test
  void theThresholdIsGivenOrFollowsARule() {
    ToDoubleFunction<Point> bowl = p -> 2 + p.real("x") * p.real("x") / 4;
    assertThat(Posterior.of(filled(builder(LINE).threshold(3), 40, bowl)).threshold()).isEqualTo(3);
    assertThat(Posterior.of(filled(builder(LINE), 40, bowl)).threshold())
        .isCloseTo(2, within(0.12));
    Study study = filled(builder(LINE).threshold(ThresholdRule.RANGE), 40, bowl);
    DoubleSummaryStatistics seen =
        study.trials().stream().mapToDouble(Trial::value).summaryStatistics();
    assertThat(Posterior.of(study).threshold())
        .isCloseTo(seen.getMin() + 0.05 * (seen.getMax() - seen.getMin()), within(1e-12));
    assertThat(Posterior.of(study, -5).warnings()).anyMatch(text -> text.contains("threshold"));
  }

  @Test
  void whereRunsFailThereIsNoPosterior() {
    Study study = filled(builder(LINE).threshold(5), 60, p -> p.real("x") > 0 ? Double.NaN : 1);
    assertThat(Posterior.of(study).parameters().get("x").mean()).isCloseTo(-2, within(0.3));
  }

  @Test
  void choicesGetProbabilities() {
    Space space = Space.builder().choice("model", "good", "poor").real("x", 0, 1).build();
    Posterior posterior =
        Posterior.of(
            filled(
                builder(space).threshold(0.5), 40, p -> p.choice("model").equals("good") ? 0 : 1));
    assertThat(posterior.choices().get("model").get("good")).isGreaterThan(0.98);
    assertThat(posterior.parameters()).containsOnlyKeys("x");
  }

  @Test
  void anotherGoalIsRefused() {
    assertThatThrownBy(() -> Posterior.of(Study.minimize(LINE).build()))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("needs the goal \"posterior\"");
  }

  private static StudyBuilder builder(Space space) {
    return Study.posterior(space).seed(1).threads(1).notes(note -> {});
  }

  private static Study filled(StudyBuilder builder, int count, ToDoubleFunction<Point> mean) {
    Study study = builder.build();
    SplittableRandom random = new SplittableRandom(1);
    study.add(
        study.space().domain().spread(count, 1).rows().stream()
            .map(study.space()::decode)
            .map(
                p ->
                    new EarlierResult(
                        p, Outcome.of(mean.applyAsDouble(p) + 0.1 * random.nextGaussian())))
            .toList());
    return study;
  }
}
