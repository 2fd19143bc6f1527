package dev.dowser.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class CancelTest {
  private static final Space LINE = Space.builder().real("x", 0, 1).build();

  private final Study study = LowestOfAFew.use(Study.minimize(LINE)).build();

  @Test
  void aCancelledTrialTeachesNothingAndSpendsNoBudget() {
    study.run(
        RunPlan.budget(5),
        run -> run.trial() == 2 ? Outcome.failed("crash") : Outcome.of(run.trial()));
    study.cancel(1, 2, study.ask().number());

    assertThat(study.best().orElseThrow().number()).isEqualTo(3);
    assertThat(study.model().observations().outputs()).containsExactly(3, 4, 5);
    assertThat(study.feasibility().isCertain()).isTrue();

    study.run(5, p -> 9);
    assertThat(study.trials())
        .hasSize(8)
        .filteredOn(t -> t.status() == Trial.Status.DONE)
        .hasSize(5);
  }

  @Test
  void onlyACorrectionBringsItBack() {
    study.cancel(study.ask().number());

    assertThatThrownBy(() -> study.tell(1, 2)).hasMessageContainingAll("cancelled", "correct it");
    study.correct(1, Outcome.of(2));
    assertThat(study.best().orElseThrow().value()).isEqualTo(2);
  }

  @Test
  void anUnknownNumberCancelsNothing() {
    study.ask();

    assertThatThrownBy(() -> study.cancel(1, 7)).hasMessageContaining("no trial 7");
    assertThat(study.trials()).map(Trial::status).containsExactly(Trial.Status.PENDING);
  }
}
