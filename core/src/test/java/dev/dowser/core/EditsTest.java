package dev.dowser.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class EditsTest {
  private final Journal journal = Journal.inMemory();
  private final List<String> notes = new ArrayList<>();

  @BeforeEach
  void recordThreeResults() {
    Space space = space(0, 1).build();
    open(Study.minimize(space))
        .add(List.of(row(space, 0.2, "a", 2), row(space, 0.8, "b", 1), row(space, 1.5, "a", 0)));
    notes.clear();
  }

  @Test
  void widenedBoundsLetAResultBeBestAndNarrowedOnesDoNot() {
    assertThat(best(space(0, 2))).isEqualTo(3);
    assertThat(best(space(0, 1))).isEqualTo(2);
    assertThat(best(space(0, 0.5))).isEqualTo(1);
    assertThat(best(space(0, 2).constraint("x <= 0.5"))).isEqualTo(1);
  }

  @Test
  void anEditIsReportedOnceWhenTheStudyGoesOn() {
    open(Study.minimize(space(0, 0.5).build())).ask();
    open(Study.minimize(space(0, 0.5).build())).ask();

    assertThat(notes).hasSize(2);
    assertThat(notes.get(0)).contains("parameters.x was 0 to 1 and is now 0 to 0.5");
    assertThat(notes.get(1)).contains("outside the bounds", "2 of 3");
  }

  @Test
  void parametersAndChoicesMayBeReorderedAndChoicesAdded() {
    Study study =
        open(Study.minimize(Space.builder().choice("c", "z", "b", "a").real("x", 0, 1).build()));

    assertThat(study.best().orElseThrow().point().values()).isEqualTo(Map.of("x", 0.8, "c", "b"));
  }

  @Test
  void resultsOfARemovedChoiceAreKeptButNotUsed() {
    Study study =
        open(Study.minimize(Space.builder().real("x", 0, 1).choice("c", "a", "z").build()));
    study.run(8, point -> 5);

    assertThat(study.trials().get(1).point().choice("c")).isEqualTo("b");
    assertThat(study.best().orElseThrow().number()).isOne();
    assertThat(study.model().observations().size()).isEqualTo(7);
    assertThat(notes).anyMatch(note -> note.contains("removed choice"));
  }

  @Test
  void resultsAtAnotherValueOfAParameterThatIsNowFixedAreNotUsed() {
    assertThat(open(Study.minimize(space(0.2, 0.2).build())).model().observations().outputs())
        .containsExactly(2);
  }

  @Test
  void aRenamedAddedOrRemovedParameterIsAnErrorThatSaysWhatChanged() {
    assertThatThrownBy(() -> best(Space.builder().real("width", 0, 1).choice("c", "a", "b")))
        .hasMessageContaining("'x' was renamed or replaced by 'width'");
    assertThatThrownBy(() -> best(space(0, 1).real("z", 0, 1)))
        .hasMessageContaining("'z' was added");
    assertThatThrownBy(() -> best(Space.builder().real("x", 0, 1)))
        .hasMessageContaining("'c' was removed");
    assertThatThrownBy(() -> best(Space.builder().integer("x", 0, 3).choice("c", "a", "b")))
        .hasMessageContaining("no longer fits trial 1", "whole number");
    assertThat(best(space(0, 1).real("z", 4, 4))).isEqualTo(2);
  }

  @Test
  void theOutputMayChangeOnlyToOneThatWasRecorded() {
    Space space = space(0, 1).build();

    assertThat(open(Study.minimize(space).output("cost")).best().orElseThrow().value())
        .isEqualTo(-2);
    assertThatThrownBy(() -> open(Study.minimize(space).output("flow")).ask())
        .hasMessageContaining("output: is now 'flow'", "[y, cost]");
  }

  @Test
  void aChangedGoalKeepsTheResultsAndForgetsWhatTheStrategyLearned() {
    Space space = space(0, 1).build();
    open(Study.minimize(space)).run(6, point -> 1.5);

    assertThat(open(Study.minimize(space).seed(9)).ask().origin().memory().get("strategy/steps"))
        .contains(new double[] {4});
    Study turned = open(Study.maximize(space));
    assertThat(turned.best().orElseThrow().value()).isEqualTo(2);
    assertThat(turned.ask().origin().memory().get("strategy/steps")).contains(new double[] {1});
  }

  @Test
  void anUnfinishedTrialThatIsNowOutOfBoundsIsNotRun() {
    Objective aborted =
        evaluation -> {
          throw new RunAbortedException("disk full");
        };
    assertThatThrownBy(
            () -> open(Study.minimize(space(0, 1).build())).run(RunPlan.budget(4), aborted))
        .hasMessage("disk full");
    Study moved = open(Study.minimize(space(5, 6).build()));
    List<Double> run = new ArrayList<>();
    moved.run(RunPlan.budget(5).onFinished(t -> run.add(t.point().real("x"))), e -> Outcome.of(1));

    assertThat(run).hasSize(2).allMatch(x -> x >= 5);
    assertThat(moved.trials().get(3).status()).isEqualTo(Trial.Status.PENDING);
    assertThat(notes).anyMatch(note -> note.startsWith("trial 4 is unfinished"));
  }

  private int best(Space.Builder space) {
    return open(Study.minimize(space.build())).best().orElseThrow().number();
  }

  private Study open(StudyBuilder builder) {
    return LowestOfAFew.use(builder).journal(journal).notes(notes::add).build();
  }

  private static Space.Builder space(double low, double high) {
    return Space.builder().real("x", low, high).choice("c", "a", "b");
  }

  private static EarlierResult row(Space space, double x, String choice, double y) {
    return new EarlierResult(
        space.point(Map.of("x", x, "c", choice)), Outcome.of(Map.of("y", y, "cost", -y)));
  }
}
