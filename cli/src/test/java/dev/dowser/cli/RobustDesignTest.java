package dev.dowser.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.dowser.analysis.Estimate;
import dev.dowser.analysis.RobustDesign;
import dev.dowser.core.EarlierResult;
import dev.dowser.core.JointPrior;
import dev.dowser.core.Outcome;
import dev.dowser.core.Point;
import dev.dowser.core.Prior;
import dev.dowser.core.RunPlan;
import dev.dowser.core.Space;
import dev.dowser.core.Study;
import dev.dowser.core.StudyBuilder;
import dev.dowser.core.Trial;
import dev.dowser.core.numerics.StandardNormal;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.junit.jupiter.api.Test;

/** Designs under uncertainty through the Java API, against closed forms. */
class RobustDesignTest {
  private static final Space SIZE = Space.builder().real("size", 1, 20).build();

  @Test
  void theCheapestDesignKeepsAChanceOfOneInAMillionUnderJoinedInputs() {
    Space loads =
        Space.builder()
            .real("dead", Prior.normal(3, 1))
            .real("live", Prior.normal(2, 1))
            .prior(JointPrior.gaussianCopula(List.of("dead", "live"), 0.5))
            .build();
    Study study =
        quiet(
            Study.minimize(SIZE)
                .scatter("size", 0.5)
                .uncertain(loads)
                .constraint("P(excess > 0) <= 1e-6"));
    run(
        study,
        30,
        p ->
            Map.of(
                "y", p.real("size"), "excess", p.real("dead") + p.real("live") - p.real("size")));

    RobustDesign answer = RobustDesign.of(study);

    double size = answer.point().real("size");
    double truth = StandardNormal.cdf((5 - size) / Math.sqrt(3 + 0.25));
    assertThat(answer.isFeasible()).isTrue();
    assertThat(truth).isBetween(0.8e-6, 1e-6);
    assertHolds(answer.chances().get("P(excess > 0) <= 1e-6"), truth);
    assertThat(answer.statistic().value()).isCloseTo(size, within(0.01));
    assertThat(answer.point().values()).containsOnlyKeys("size");
    assertThat(answer.diagnostics().warnings()).isEmpty();
    assertThat(study.best()).isEmpty();
    assertThatThrownBy(() -> RobustDesign.at(study, Map.of("size", 21)))
        .hasMessageContaining("outside the bounds");
  }

  @Test
  void aLowQuantileIsMaximisedWhereTheMeanWouldMislead() {
    // The quantile is 4 x - x² - 1.645 x, which is highest at x = 1.178. The mean is at x = 2.
    Study study =
        quiet(
            Study.maximize(Space.builder().real("x", 0, 3).build())
                .uncertain(normals(1))
                .quantile(0.05));
    run(study, 20, p -> Map.of("y", p.real("x") * (4 - p.real("x") + p.real("z0"))));

    RobustDesign answer = RobustDesign.of(study);

    double x = answer.point().real("x");
    assertThat(x).isCloseTo(1.178, within(0.03));
    assertThat(answer.statistic().value()).isCloseTo(x * (4 - x - 1.6449), within(0.01));
    assertThat(answer.mean().value()).isCloseTo(x * (4 - x), within(0.01));
  }

  @Test
  void scatterMovesTheRecommendationFromANarrowDeepWellToABroadOne() {
    assertThat(bestOfTwoWells(0.003)).isCloseTo(0.2, within(0.01));
    assertThat(bestOfTwoWells(0.1)).isCloseTo(0.7, within(0.03));
  }

  @Test
  void theBestOfDiscreteDesignsObeysThePlainConstraints() {
    Space design =
        Space.builder()
            .integer("count", 1, 6)
            .ordered("bar", 1.0, 1.5, 2.2, 3.3)
            .choice("steel", "mild", "hard")
            .build();
    // The capacity must reach 8.33. Six hard bars of 1 would do, and cost less than four of 1.5.
    Study study =
        quiet(
            Study.minimize(design)
                .uncertain(normals(1))
                .constraint("count <= 5")
                .constraint("P(spare > z0) >= 99%"));
    run(
        study,
        32,
        p -> {
          boolean isHard = p.choice("steel").equals("hard");
          double area = p.real("count") * p.real("bar");
          return Map.of(
              "y",
              area * (isHard ? 1.2 : 1) + 0.1 * p.real("bar"),
              "spare",
              area * (isHard ? 1.5 : 1) - 6);
        });

    assertThat(RobustDesign.of(study).point().values())
        .isEqualTo(Map.of("count", 4L, "bar", 1.5, "steel", "hard"));
    assertThat(study.trials()).allMatch(trial -> trial.point().integer("count") <= 5);
  }

  @Test
  void chancesOfSeparateAndOfCurvedRegionsAgreeWithClosedForms() {
    Study study =
        quiet(
            Study.minimize(SIZE)
                .uncertain(normals(4))
                .relativeScatter("size", 0.01)
                .constraint("P(z0 > 4.5 or z1 < -4.5) <= 1e-5")
                .constraint("P(z0^2 + z1^2 + z2^2 + z3^2 > 20) <= 1e-3")
                .constraint("P(size < 10.2) >= 0.9"));
    run(study, 3, p -> Map.of("y", p.real("size")));

    RobustDesign answer = RobustDesign.at(study, Map.of("size", 10));

    List<Estimate> chances = List.copyOf(answer.chances().values());
    assertHolds(chances.get(0), 2 * StandardNormal.cdf(-4.5));
    assertHolds(chances.get(1), 1 - new ChiSquaredDistribution(4).cumulativeProbability(20));
    assertHolds(chances.get(2), StandardNormal.cdf(2));
    assertThat(chances).allMatch(each -> each.high() < 1.2 * each.low());
    assertThat(answer.diagnostics().warnings())
        .anyMatch(warning -> warning.contains("3 results are too few"));
  }

  @Test
  void withNoSafeDesignTheNearestIsGivenWithAWarning() {
    Study study =
        quiet(Study.minimize(SIZE).uncertain(normals(1)).constraint("P(excess > 0) <= 1e-4"));
    run(study, 12, p -> Map.of("y", p.real("size"), "excess", p.real("z0") - p.real("size") / 10));

    RobustDesign answer = RobustDesign.of(study);

    assertThat(answer.isFeasible()).isFalse();
    assertThat(answer.point().real("size")).isEqualTo(20);
    assertHolds(answer.chances().values().iterator().next(), StandardNormal.cdf(-2));
    assertThat(answer.diagnostics().warnings().get(0)).startsWith("no design is likely to meet");
  }

  @Test
  void theSearchLeavesDesignsWhoseRunsFail() {
    Study study = quiet(Study.minimize(SIZE).uncertain(normals(1)));
    run(
        study,
        20,
        p -> Map.of("y", p.real("size") < 5 ? Double.NaN : p.real("size") + p.real("z0")));

    RobustDesign answer = RobustDesign.of(study);

    assertThat(answer.point().real("size")).isBetween(5.0, 6.5);
    assertThat(study.trials())
        .filteredOn(trial -> trial.status() == Trial.Status.FAILED)
        .hasSizeLessThan(10);
    assertThat(answer.diagnostics().warnings())
        .anyMatch(warning -> warning.contains("of the trials failed"));
  }

  @Test
  void aJumpAnIdleInputAndTightBoundsAreWarnedOf() {
    Space inputs =
        Space.builder()
            .real("load", -2.5, 2.5, Prior.normal(0, 1))
            .real("idle", Prior.normal(0, 1))
            .build();
    Study study = quiet(Study.minimize(SIZE).uncertain(inputs).constraint("P(excess > 0) <= 1e-3"));
    study.add(
        study.space().domain().samplePrior(40, 1).rows().stream()
            .map(study.space()::decode)
            .map(
                p ->
                    new EarlierResult(
                        p,
                        Outcome.of(
                            Map.of(
                                "y",
                                p.real("size"),
                                "excess",
                                p.real("load") - p.real("size") / 4))))
            .toList());
    assertThat(RobustDesign.at(study, Map.of("size", 10)).diagnostics().warnings())
        .anyMatch(warning -> warning.contains("raise high of load"))
        .anyMatch(warning -> warning.startsWith("no output changes with idle;"))
        .noneMatch(warning -> warning.contains("jump"));

    Point odd = study.space().point(Map.of("size", 10, "load", -1, "idle", 2));
    study.add(List.of(new EarlierResult(odd, Outcome.of(Map.of("y", 10, "excess", 1)))));

    RobustDesign doubted = RobustDesign.at(study, Map.of("size", 10));
    assertThat(doubted.isFeasible()).isFalse();
    assertThat(doubted.diagnostics().warnings())
        .anyMatch(
            warning ->
                warning.contains("cannot predict excess from the other results, as in trial 41"));
  }

  private static double bestOfTwoWells(double scatter) {
    Study study =
        quiet(
            Study.minimize(Space.builder().real("x", 0, 1).build())
                .scatter("x", scatter)
                .start(Map.of("x", 0.21)));
    run(
        study,
        30,
        p -> Map.of("y", -2 * well(p.real("x") - 0.2, 0.03) - well(p.real("x") - 0.7, 0.2)));
    return RobustDesign.of(study).point().real("x");
  }

  private static double well(double distance, double width) {
    return Math.exp(-distance * distance / (2 * width * width));
  }

  private static Space normals(int count) {
    Space.Builder inputs = Space.builder();
    IntStream.range(0, count).forEach(i -> inputs.real("z" + i, Prior.normal(0, 1)));
    return inputs.build();
  }

  private static Study quiet(StudyBuilder builder) {
    return builder
        .surrogate("gp", Map.of("directions", "none"))
        .threads(1)
        .notes(note -> {})
        .build();
  }

  private static void run(Study study, int budget, Function<Point, Map<String, Double>> simulator) {
    study.run(RunPlan.budget(budget), run -> Outcome.of(simulator.apply(run.point())));
  }

  private static void assertHolds(Estimate estimate, double truth) {
    assertThat(truth).isBetween(estimate.low(), estimate.high());
  }
}
