package dev.dowser.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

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

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void aRunningTrialIsInterruptedAndAnotherTakesItsPlace(int parallel) {
    List<Integer> ended = new CopyOnWriteArrayList<>();
    Objective objective =
        new Objective() {
          @Override
          public Outcome evaluate(Evaluation run) throws InterruptedException {
            if (run.trial() == 2) {
              study.cancel(2);
              new CountDownLatch(1).await();
            }
            return Outcome.of(run.trial());
          }

          @Override
          public void cancel(Evaluation run) {
            ended.add(run.trial());
          }
        };

    assertThat(study.run(RunPlan.budget(4).parallel(parallel).retries(2), objective))
        .isEqualTo(StopReason.BUDGET);
    assertThat(Thread.interrupted()).isFalse();
    assertThat(ended).containsExactly(2);
    assertThat(study.trials())
        .hasSize(5)
        .filteredOn(t -> t.status() == Trial.Status.DONE)
        .hasSize(4);
  }

  @Test
  void aResultThatComesAfterTheInterruptIsKeptInTheJournal() {
    Journal journal = Journal.inMemory();
    Study stored = LowestOfAFew.use(Study.minimize(LINE)).journal(journal).build();
    StopReason reason =
        stored.run(
            RunPlan.budget(1),
            run -> {
              if (run.trial() == 1) {
                stored.cancel(1);
                while (!Thread.currentThread().isInterrupted()) {
                  LockSupport.park();
                }
              }
              return Outcome.of(7 * run.trial());
            });

    assertThat(reason).isEqualTo(StopReason.BUDGET);
    assertThat(stored.trials())
        .map(Trial::status)
        .containsExactly(Trial.Status.CANCELLED, Trial.Status.DONE);
    assertThat(journal.readFrom(0))
        .anyMatch(
            e -> e instanceof Journal.Told told && told.outcome().outputs().containsValue(7.0));
  }

  @Test
  void cancelledTrialsDoNotTryThePatience() {
    study.ask(3);
    study.cancel(1, 2, 3);
    study.run(RunPlan.budget(20).patience(2), run -> Outcome.of(run.trial()));

    assertThat(study.trials()).hasSize(3 + 3 + 2);
  }

  @Test
  void anUnknownNumberCancelsNothing() {
    study.ask();

    assertThatThrownBy(() -> study.cancel(1, 7)).hasMessageContaining("no trial 7");
    assertThat(study.trials()).map(Trial::status).containsExactly(Trial.Status.PENDING);
  }
}
