package dev.dowser.portfolio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.dowser.core.Journal;
import dev.dowser.core.Outcome;
import dev.dowser.core.Point;
import dev.dowser.core.RunPlan;
import dev.dowser.core.Space;
import dev.dowser.core.Study;
import dev.dowser.core.StudyBuilder;
import dev.dowser.core.Trial;
import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.core.task.Event;
import dev.dowser.core.task.Goal;
import dev.dowser.core.task.Memory;
import dev.dowser.core.task.Observed;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PortfolioStudiesTest {
  private static final Space SPACE = Space.builder().real("x", 0, 100).build();

  @ParameterizedTest
  @ValueSource(
      strings = {"gp-hedge", "gp-exp3", "gp-explorer", "normal-hedge", "baseline", "lcb-ei"})
  void everyGoalGoesOnAlikeAfterRestartsWithPendingAndFailedTrials(String name) {
    for (Goal goal : Goal.values()) {
      if (goal == Goal.PARETO && name.equals("gp-explorer")) {
        continue;
      }
      Study uninterrupted = builder(goal).strategy(name).threads(2).build();
      StudyBuilder restarted = builder(goal).strategy(name).journal(Journal.inMemory());
      for (int batch = 0; batch < 4; batch++) {
        runBatch(uninterrupted);
        runBatch(restarted.build());
      }
      assertThat(restarted.build().trials()).isEqualTo(uninterrupted.trials());
      assertThat(uninterrupted.trials()).anyMatch(trial -> trial.status() == Trial.Status.FAILED);
      assertThat(uninterrupted.trials().subList(6, 12))
          .filteredOn(trial -> !trial.origin().chosenBy().equals("fill"))
          .hasSizeGreaterThan(3)
          .allSatisfy(
              trial -> {
                Map<String, Double> chances = trial.origin().probabilities();
                assertThat(chances.get(trial.origin().chosenBy())).isPositive();
                assertThat(chances.values().stream().mapToDouble(p -> p).sum())
                    .isCloseTo(1, within(1e-12));
              });
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"gp-hedge", "normal-hedge"})
  void dropsABadMember(String name) {
    Study study =
        builder(Goal.MINIMIZE).strategy(name, Map.of("members", List.of("lcb", "bad"))).build();
    study.run(14, PortfolioStudiesTest::quadratic);
    assertThat(last(study).origin().probabilities().get("bad")).isLessThan(0.01);
  }

  @Test
  void withSeveralObjectivesAMemberThatMissesTheFrontLosesItsChances() {
    Study study =
        builder(Goal.PARETO)
            .strategy("gp-hedge", Map.of("members", List.of("log-ehvi", "random")))
            .build();
    study.run(RunPlan.budget(25), run -> objectives(run.point()));
    assertThat(last(study).origin().probabilities().get("random")).isLessThan(0.2);
  }

  @Test
  void theDefaultMembersSuitTheGoal() {
    assertThat(members(builder(Goal.MAXIMIZE), "gp-hedge"))
        .containsExactly("lcb", "ei", "pi", "random", "us");
    assertThat(members(builder(Goal.DISTRIBUTION), "gp-hedge")).startsWith("ivr-lw");
    assertThat(members(builder(Goal.DISTRIBUTION).event(Event.above(900)), "baseline"))
        .startsWith("boundary");
    assertThat(members(builder(Goal.POSTERIOR), "gp-exp3")).startsWith("exp-int-sd");
    assertThat(
            members(
                builder(Goal.POSTERIOR).output("misfit").observed(Observed.of("y", 400).sd(50)),
                "gp-hedge"))
        .containsExactly("tempered-us", "tempered-us#2");
    assertThat(members(builder(Goal.POSTERIOR), "lcb-ei")).containsExactly("lcb", "ei");
    assertThat(members(builder(Goal.DISTRIBUTION), "lcb-ei")).containsExactly("us", "ivr-lw");
  }

  @Test
  void aStudyBegunWithOtherMembersGoesOnWithTheDefaultOnes() {
    StudyBuilder builder = builder(Goal.POSTERIOR).journal(Journal.inMemory());
    Study earlier =
        builder
            .strategy("gp-hedge", Map.of("members", List.of("lcb", "ei", "pi", "random", "us")))
            .build();
    earlier.run(6, PortfolioStudiesTest::quadratic);
    Point[] kept = earlier.trials().stream().map(Trial::point).toArray(Point[]::new);
    Study study = builder.strategy("gp-hedge", Map.of()).build();
    study.run(8, PortfolioStudiesTest::quadratic);
    assertThat(study.trials()).map(Trial::point).startsWith(kept);
    assertThat(last(study).origin().probabilities()).containsOnlyKeys("exp-int-sd", "lcb", "ei");
  }

  @Test
  void cancellingAnEarlierTrialDoesNotPassItsPendingRewardToAnother() {
    Study study = builder(Goal.MINIMIZE).strategy("gp-hedge").build();
    study.run(8, PortfolioStudiesTest::quadratic);
    List<Trial> pending = study.ask(2);
    study.cancel(1, 2, pending.get(0).number());

    // The rounds still to be rewarded are the second pending trial's, and the new one's.
    Memory memory = study.ask().origin().memory().section("strategy");
    double round = memory.get("round").orElseThrow()[0];
    assertThat(memory.get("unrewarded-rounds").orElseThrow()).containsExactly(round - 1, round);
  }

  @Test
  void eachMemberKeepsItsOwnMemoryWhileOthersAreDrawn() {
    Study study =
        builder(Goal.POSTERIOR)
            .strategy("baseline", Map.of("members", List.of("counting", "random", "counting")))
            .build();
    study.run(30, PortfolioStudiesTest::quadratic);
    for (String label : List.of("counting", "counting#2")) {
      List<Integer> calls =
          study.trials().stream()
              .filter(trial -> trial.origin().chosenBy().equals(label))
              .map(trial -> (int) Math.round(trial.point().real("x")))
              .toList();
      assertThat(calls)
          .hasSizeGreaterThan(2)
          .isEqualTo(IntStream.rangeClosed(1, calls.size()).boxed().toList());
    }
  }

  @Test
  void gainsStartAfreshWhenTheMembersChange() {
    StudyBuilder builder = builder(Goal.MINIMIZE).journal(Journal.inMemory());
    builder.strategy("gp-hedge").build().run(8, PortfolioStudiesTest::quadratic);
    List<Object> members = List.of("ei", Map.of("name", "lcb", "kappa", 3));
    Study study = builder.strategy("gp-hedge", Map.of("members", members)).build();
    assertThat(study.ask().origin().probabilities()).isEqualTo(Map.of("ei", 0.5, "lcb", 0.5));
  }

  @Test
  void lcbEiTurnsToEiAsTheModelLearns() {
    Study study = builder(Goal.MINIMIZE).strategy("lcb-ei").build();
    study.run(12, PortfolioStudiesTest::quadratic);
    assertThat(last(study).origin().probabilities().get("lcb"))
        .isLessThan(study.trials().get(3).origin().probabilities().get("lcb"))
        .isBetween(0.0, 0.1);
  }

  @Test
  void wrongMembersAreRefusedWithTheirKey() {
    refuses("gp-hedge", List.of("lbc"), "strategy.members: unknown strategy 'lbc'");
    refuses("gp-hedge", List.of(), "strategy.members: has 0 entries");
    refuses(
        "gp-hedge", List.of(Map.of("kappa", 1)), "strategy.members: expected a strategy's name");
    refuses("gp-hedge", List.of(Map.of("name", "lcb", "kapa", 1)), "did you mean 'kappa'");
    refuses("gp-hedge", List.of("baseline"), "is a portfolio too");
    refuses("lcb-ei", List.of("lcb"), "one that explores, then one that exploits");
  }

  private static List<String> members(StudyBuilder builder, String portfolio) {
    Study study = builder.strategy(portfolio).build();
    study.run(RunPlan.budget(4), run -> objectives(run.point()));
    return List.copyOf(last(study).origin().probabilities().keySet());
  }

  private static void refuses(String name, List<?> members, String message) {
    assertThatThrownBy(builder(Goal.MINIMIZE).strategy(name, Map.of("members", members))::build)
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }

  private static StudyBuilder builder(Goal goal) {
    StudyBuilder builder =
        Study.builder(goal, SPACE).seed(3).initial(3).threads(1).notes(note -> {});
    return goal == Goal.PARETO ? builder.minimize("y").maximize("z") : builder;
  }

  // The first trial of each batch stays pending until the next has been asked for.
  private static void runBatch(Study study) {
    List<Trial> asked = study.ask(3);
    for (Trial trial : study.trials()) {
      if (trial.status() == Trial.Status.PENDING && !trial.equals(asked.get(0))) {
        study.tell(
            trial.number(),
            objectives(trial.point())
                .with("y", trial.number() == 8 ? Double.NaN : quadratic(trial.point())));
      }
    }
  }

  private static Outcome objectives(Point point) {
    return Outcome.of(Map.of("y", quadratic(point), "z", -Math.abs(point.real("x") - 45)));
  }

  private static Trial last(Study study) {
    return study.trials().get(study.trials().size() - 1);
  }

  private static double quadratic(Point point) {
    return Math.pow(point.real("x") - 30, 2);
  }
}
