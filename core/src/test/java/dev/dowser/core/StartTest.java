package dev.dowser.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class StartTest {
  private static final Space SPACE =
      Space.builder()
          .log("x", 0.001, 10)
          .integer("n", 1, 9)
          .choice("c", "u", "v")
          .constraint("x + n <= 12")
          .build();
  private static final Map<String, Object> PRESENT = Map.of("x", 0.47, "n", 3L, "c", "v");

  private final StudyBuilder builder =
      LowestOfAFew.use(Study.minimize(SPACE)).journal(Journal.inMemory());

  @Test
  void startsComeFirstInOrderAndOnceAcrossProcessesAndWorkers() {
    builder.start(PRESENT).start(Map.of("n", 9)).start(PRESENT).start(Map.of("x", 7));
    builder.build().tell(builder.build().ask().number(), 1);
    Study study = builder.build();
    study.run(RunPlan.budget(8).parallel(3), run -> Outcome.of(run.trial()));

    List<Trial> trials = study.trials();
    assertThat(trials.get(0).point().values()).isEqualTo(PRESENT);
    assertThat(trials.get(1).point().integer("n")).isEqualTo(9);
    assertThat(trials.get(2).point().real("x")).isEqualTo(7);
    assertThat(trials).map(Trial::point).allMatch(SPACE::contains).doesNotHaveDuplicates();
    assertThat(startsIn(study)).containsExactly(1, 2, 3);
  }

  @Test
  void oneAddedMidwayRunsNextUnlessATrialHoldsItEvenUnderNoise() {
    Study study = builder.noisy(true).build();
    study.add(List.of(new EarlierResult(SPACE.point(PRESENT), Outcome.of(1))));
    study.run(5, p -> p.real("x"));
    study = builder.start(PRESENT).start(Map.of("x", 0.123)).build();
    study.run(8, p -> p.real("x"));

    assertThat(startsIn(study)).containsExactly(6);
    assertThat(study.trials().get(5).point().real("x")).isEqualTo(0.123);
  }

  @Test
  void aCancelledOneDoesNotBeginAgain() {
    Study study = builder.start(PRESENT).build();
    study.cancel(study.ask().number());
    study.ask(3);

    assertThat(startsIn(study)).containsExactly(1);
  }

  @Test
  void oneThatDoesNotFitIsRefused() {
    refused(Map.of("x", 11), "start[2].x", "outside the bounds, 0.001 to 10");
    refused(Map.of("xx", 1), "start[2].xx", "did you mean 'x'");
    refused(Map.of("n", 2.5), "start[2].n", "whole number");
    refused(Map.of("x", "a"), "start[2].x", "must be a number");
    refused(Map.of("c", "w"), "start[2].c", "unknown choice");
    refused(Map.of("x", 9, "n", 4), "start[2]", "x + n <= 12");
    refused(Map.of(), "start[2]", "is empty");
  }

  private static void refused(Map<String, ?> start, String... parts) {
    assertThatThrownBy(LowestOfAFew.use(Study.minimize(SPACE)).start(PRESENT).start(start)::build)
        .hasMessageContainingAll(parts);
  }

  private static List<Integer> startsIn(Study study) {
    return study.trials().stream()
        .filter(t -> t.origin().chosenBy().equals("start"))
        .map(Trial::number)
        .toList();
  }
}
