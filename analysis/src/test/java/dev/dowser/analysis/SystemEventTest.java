package dev.dowser.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.dowser.core.Journal;
import dev.dowser.core.Outcome;
import dev.dowser.core.Prior;
import dev.dowser.core.RunPlan;
import dev.dowser.core.Space;
import dev.dowser.core.Study;
import dev.dowser.core.StudyBuilder;
import dev.dowser.core.model.Conditioning;
import dev.dowser.core.model.JointCovariance;
import dev.dowser.core.model.Model;
import dev.dowser.core.model.Predictions;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.numerics.StandardNormal;
import dev.dowser.core.task.Event;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

/** Events over several outputs, against closed forms. */
class SystemEventTest {
  private static final Space TWO = Oracle.normals(2);

  @Test
  void fourBranchesAreFoundInThirtyRuns() {
    Study study = builder(TWO, "up < 0 or down < 0 or left < 0 or right < 0").build();
    run(
        study,
        30,
        x -> {
          double gap = x[0] - x[1];
          double sum = (x[0] + x[1]) / Math.sqrt(2);
          return Outcome.of(
                  Map.of("up", 3 + gap * gap / 10 - sum, "down", 3 + gap * gap / 10 + sum))
              .with("left", 3 * Math.sqrt(2) + gap)
              .with("right", 3 * Math.sqrt(2) - gap);
        });

    EventProbability found = EventProbability.of(study);
    assertThat(found.probability()).isCloseTo(4.4573e-3, withinPercentage(2));
    assertThat(found.high() / found.low()).isLessThan(1.1);
  }

  @Test
  void partsDesignPointAndImportanceMatchClosedForms() {
    Study study = builder(Oracle.normals(3), "a > 3.2 or (b > x3 + 4 and x3 > 0.5)").build();
    run(study, 20, x -> Outcome.of(Map.of("a", x[0], "b", 2 * x[1] + x[2])));

    Reliability found = Reliability.of(study);
    double either = 1 - (1 - tail(3.2)) * (1 - tail(2) * tail(0.5));
    assertThat(found.probability().probability()).isCloseTo(either, withinPercentage(3));
    assertThat(found.parts()).containsOnlyKeys("a > 3.2", "b > x3 + 4", "x3 > 0.5");
    assertThat(
            found.parts().values().stream().mapToDouble(each -> Math.log(each.value())).toArray())
        .containsExactly(
            DoubleStream.of(3.2, 2, 0.5).map(z -> Math.log(tail(z))).toArray(), within(0.05));
    assertThat(found.designPoint().orElseThrow().reals())
        .containsExactly(new double[] {0, 2, 0.5}, within(0.02));
    assertThat(found.importance().get("x2")).isGreaterThan(0.5);
    assertThat(OutputDistribution.of(study).sd().value()).isCloseTo(1, within(0.02));
  }

  @Test
  void unitsChangeNeitherTheRunsNorTheAnswer() {
    // Powers of two, so that no rounding differs.
    Study plain = builder(TWO, "a > 3 or b > 20").build();
    Study scaled = builder(TWO, "a > 3 * 2^40 or b > 20 / 2^40").build();
    run(plain, 12, x -> Outcome.of(Map.of("a", x[0], "b", Math.exp(x[1]))));
    run(scaled, 12, x -> Outcome.of(Map.of("a", x[0] * 0x1p40, "b", Math.exp(x[1]) / 0x1p40)));

    assertThat(scaled.trials().get(11).point().reals())
        .containsExactly(plain.trials().get(11).point().reals(), within(1e-3));
    assertThat(EventProbability.of(scaled).probability())
        .isCloseTo(EventProbability.of(plain).probability(), withinPercentage(0.1));
  }

  @Test
  void aPartInDoubtCountsThoughAnotherIsNearerItsLevel() {
    Study study = builder(TWO, "sure > 5 or rough > 2").initial(9).build();
    run(study, 9, x -> Outcome.of(Map.of("sure", x[0], "rough", Math.sin(9 * x[0] * x[1]))));
    Points points = TWO.domain().samplePrior(64, 1);

    Predictions whole = study.limitState("sure > 5 or rough > 2").model().predict(points);
    Predictions part = study.limitState("rough > 2").model().predict(points);

    for (int i = 0; i < points.size(); i++) {
      assertThat(whole.means()[i] / Math.sqrt(whole.variances()[i]))
          .isCloseTo(part.means()[i] / Math.sqrt(part.variances()[i]), withinPercentage(1e-6));
    }
    assertThat(whole.means()).isNotEqualTo(part.means());
  }

  @Test
  void theMarginsCovarianceAndConditioningAgreeWithItsVariance() {
    Study study = builder(TWO, "a > b + 1 or b > 1").initial(7).build();
    run(study, 7, x -> Outcome.of(Map.of("a", Math.sin(x[0]), "b", Math.cos(x[1]) * x[0])));
    Model margin = study.searchModel();
    Points points = TWO.domain().samplePrior(16, 1);
    double[] variances = margin.predict(points).variances();

    double[][] covariances =
        margin.require(JointCovariance.class, "test").covarianceWith(points).at(points);
    Model believed =
        margin
            .require(Conditioning.class, "test")
            .conditionedOn(points.row(0), margin.means(points)[0], 0);

    for (int i = 0; i < points.size(); i++) {
      assertThat(covariances[i][i]).isCloseTo(variances[i], withinPercentage(1e-3));
    }
    assertThat(believed.means(points)).containsExactly(margin.means(points), within(1e-6));
    assertThat(believed.predict(points).variances()[0]).isLessThan(variances[0] / 100);
  }

  @Test
  void aPenaltyCountsOnItsSideOfALevelThatMoves() {
    Study study = builder(TWO, "calm > 9 or load > 4 - x2").build();
    run(study, 30, x -> Outcome.of(Map.of("calm", x[1], "load", x[0] + x[1] > 4.3 ? 1e10 : x[0])));

    assertThat(EventProbability.of(study).probability())
        .isCloseTo(tail(4 / Math.sqrt(2)), withinPercentage(10));
    assertThat(Diagnostics.of(study).warnings())
        .filteredOn(warning -> warning.contains("load = 1e10"))
        .hasSize(1);
  }

  @Test
  void aChoiceSwitchesAPartOnAndAnOutputThatNeverMovesIsNamed() {
    Space space =
        Space.builder()
            .real("z", -8, 8, Prior.normal(0, 1))
            .choice("steel", "mild", "hard")
            .build();
    Study study = builder(space, "flag >= 1 or (steel == 'mild' and a > 2.5)").build();
    study.run(RunPlan.budget(14), run -> Outcome.of(Map.of("flag", 0, "a", run.point().real("z"))));

    Reliability found = Reliability.of(study);
    assertThat(found.parts().get("a > 2.5").value()).isCloseTo(tail(2.5), withinPercentage(5));
    assertThat(found.probability().probability()).isCloseTo(tail(2.5) / 2, withinPercentage(5));
    assertThat(found.designPoint().orElseThrow().values()).containsEntry("steel", "mild");
    assertThat(Diagnostics.of(study).warnings())
        .anyMatch(warning -> warning.startsWith("flag takes only one value"));
  }

  @Test
  void comparisonsOfDiscreteParametersAreKnownAndMakeNoPlateau() {
    Space space =
        Space.builder()
            .real("z", -8, 8, Prior.normal(0, 1))
            .choice("steel", "a", "b", "c", "d")
            .integer("bolts", 1, 5)
            .build();
    Study study = builder(space, "a > 3 and steel == 'b' and bolts > 3").initial(20).build();
    study.run(RunPlan.budget(20), run -> Outcome.of(Map.of("a", run.point().real("z"), "flag", 0)));

    for (Map.Entry<String, Double> part :
        Map.of("steel == 'b'", 0.25, "bolts > 3", 0.4).entrySet()) {
      EventProbability found = EventProbability.of(study.limitState(part.getKey()));
      assertThat(List.of(found.low(), found.high()))
          .allSatisfy(end -> assertThat(end).isCloseTo(part.getValue(), withinPercentage(3)));
    }
    assertThat(EventProbability.of(study.limitState("a > 4 and steel == 'b'")).high())
        .isBetween(tail(4) / 4, tail(4));
    assertThat(EventProbability.of(study.limitState("flag > 1 and steel == 'b'")).high())
        .isGreaterThan(0.1);
  }

  @Test
  void failuresAreWeighedByTheEventsProbability() {
    Study study = builder(Oracle.normals(1), "a > 3").build();
    run(study, 14, x -> x[0] > 3 ? Outcome.failed("crash") : Outcome.of(Map.of("a", x[0])));

    assertThat(Diagnostics.of(study).warnings())
        .anyMatch(warning -> warning.matches(".* (and|to) 100% of the event's probability .*"));
  }

  @Test
  void aResumedStudyRunsTheSameTrials() {
    Function<double[], Outcome> simulator = x -> Outcome.of(Map.of("a", x[0], "b", x[0] * x[1]));
    StudyBuilder builder = builder(TWO, "a > 3 or b > 4");
    Study whole = builder.build();
    run(whole, 9, simulator);
    builder.journal(Journal.inMemory());
    run(builder.build(), 7, simulator);
    Study resumed = builder.threads(2).build();
    run(resumed, 9, simulator);

    assertThat(resumed.trials()).isEqualTo(whole.trials());
  }

  @Test
  void oneOutputPastANumberIsTheSameAsAbove() {
    Study study = builder(TWO, "240 < stress").build();

    assertThat(study.output()).isEqualTo("stress");
    assertThat(study.task().event()).contains(Event.above(240));
    assertThat(study.task().eventCondition()).isEmpty();
  }

  private static double tail(double z) {
    return StandardNormal.cdf(-z);
  }

  private static StudyBuilder builder(Space space, String event) {
    return Study.distribution(space).event(event).threads(1).notes(note -> {});
  }

  private static void run(Study study, int budget, Function<double[], Outcome> simulator) {
    study.run(RunPlan.budget(budget), run -> simulator.apply(run.point().reals()));
  }
}
