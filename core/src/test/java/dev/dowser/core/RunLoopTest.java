package dev.dowser.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class RunLoopTest {
  private static final Space LINE = Space.builder().real("x", 0, 1).build();
  private static final Objective IDENTITY = evaluation -> Outcome.of(evaluation.point().real("x"));

  private final List<String> notes = new CopyOnWriteArrayList<>();
  private final Study study = LowestOfAFew.use(Study.minimize(LINE)).notes(notes::add).build();

  @Test
  void keepsAsManyInFlightAsPlannedAndNoMore() {
    CyclicBarrier together = new CyclicBarrier(4);
    AtomicInteger running = new AtomicInteger();
    AtomicInteger most = new AtomicInteger();
    StopReason reason =
        study.run(
            RunPlan.budget(12).parallel(4),
            evaluation -> {
              most.accumulateAndGet(running.incrementAndGet(), Math::max);
              together.await();
              running.decrementAndGet();
              return IDENTITY.evaluate(evaluation);
            });

    assertThat(reason).isEqualTo(StopReason.BUDGET);
    assertThat(most).hasValue(4);
    assertThat(study.trials()).hasSize(12).allMatch(study::isFeasible);
  }

  @Test
  void aFreeWorkerDoesNotWaitForASlowOne() {
    CountDownLatch others = new CountDownLatch(7);
    study.run(
        RunPlan.budget(8).parallel(2).onFinished(trial -> others.countDown()),
        evaluation -> {
          if (evaluation.trial() == 1) {
            others.await();
          }
          return Outcome.of(others.getCount() == 0 ? 1 : 0);
        });

    assertThat(study.trials()).map(Trial::value).containsExactly(1., 0., 0., 0., 0., 0., 0., 0.);
  }

  @Test
  void runsOnAGivenExecutorAndLeavesItOpen() {
    ExecutorService pool = Executors.newSingleThreadExecutor(work -> new Thread(work, "mine"));
    Set<String> threads = ConcurrentHashMap.newKeySet();
    study.run(
        RunPlan.budget(9).parallel(3).executor(pool),
        evaluation -> {
          threads.add(Thread.currentThread().getName());
          return IDENTITY.evaluate(evaluation);
        });

    assertThat(threads).containsExactly("mine");
    assertThat(pool.isShutdown()).isFalse();
    pool.shutdown();
  }

  @Test
  void anExecutorThatDropsItsQueueDoesNotHangTheRun() {
    ExecutorService pool = Executors.newSingleThreadExecutor();
    pool.execute(() -> blockUntilInterrupted());
    Thread runner = Thread.currentThread();
    new Thread(
            () -> {
              while (runner.getState() != Thread.State.TIMED_WAITING) {
                Thread.onSpinWait();
              }
              pool.shutdownNow();
            })
        .start();

    assertThat(study.run(RunPlan.budget(3).parallel(3).executor(pool), IDENTITY))
        .isEqualTo(StopReason.INTERRUPTED);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(study.trials()).hasSize(3).allMatch(trial -> trial.outcome().isEmpty());
  }

  @Test
  void anInterruptedRunEndsItsTrialsAndTheNextRunsThemAgain() {
    Thread runner = Thread.currentThread();
    CyclicBarrier started = new CyclicBarrier(3, runner::interrupt);
    AtomicInteger running = new AtomicInteger();
    StopReason reason =
        study.run(
            RunPlan.budget(9).parallel(3),
            evaluation -> {
              running.incrementAndGet();
              try {
                started.await();
                new CountDownLatch(1).await();
                return Outcome.of(0);
              } finally {
                running.decrementAndGet();
              }
            });

    assertThat(Thread.interrupted()).isTrue();
    assertThat(reason).isEqualTo(StopReason.INTERRUPTED);
    assertThat(running).hasValue(0);
    List<Point> unfinished = study.trials().stream().map(Trial::point).toList();
    study.run(RunPlan.budget(3), IDENTITY);
    assertThat(study.trials()).allMatch(study::isFeasible).map(Trial::point).isEqualTo(unfinished);
  }

  @Test
  void aRetryHasANewSeedAndSpendsNoBudget() {
    List<Integer> seeds = new ArrayList<>();
    study.run(
        RunPlan.budget(2).retries(2),
        evaluation -> {
          seeds.add(evaluation.seed());
          return Outcome.of(evaluation.trial() == 1 && evaluation.attempt() == 2 ? 1 : Double.NaN);
        });

    assertThat(seeds).hasSize(5).doesNotHaveDuplicates().allMatch(seed -> seed >= 0);
    assertThat(study.trials())
        .map(Trial::status)
        .containsExactly(Trial.Status.DONE, Trial.Status.FAILED);
  }

  @Test
  void anyKindOfFailureIsATrialWithItsReason() {
    study.run(
        RunPlan.budget(6),
        evaluation ->
            switch (evaluation.trial()) {
              case 1 -> Outcome.of(Double.NaN);
              case 2 -> Outcome.of(Double.NEGATIVE_INFINITY);
              case 3 -> throw new IOException("mesh");
              case 4 -> throw new StackOverflowError();
              default -> IDENTITY.evaluate(evaluation);
            });

    assertThat(study.trials())
        .map(trial -> trial.outcome().orElseThrow().failure().orElse("fine"))
        .containsExactly(
            "y is NaN",
            "y is -Infinity",
            "java.io.IOException: mesh",
            "java.lang.StackOverflowError",
            "fine",
            "fine");
  }

  @Test
  void whenEveryRunFailsItStopsAndShowsTheSimulatorsError() {
    Objective broken = evaluation -> Outcome.failed("no licence");

    assertThat(study.run(RunPlan.budget(100), broken)).isEqualTo(StopReason.ALL_FAILED);
    assertThat(study.trials()).hasSize(8);
    assertThat(notes).singleElement().asString().contains("no licence");
    assertThat(study.run(RunPlan.budget(12), IDENTITY)).isEqualTo(StopReason.BUDGET);
    assertThat(study.run(RunPlan.budget(100), broken)).isEqualTo(StopReason.ALL_FAILED);
    assertThat(study.trials()).hasSize(28);
  }

  @Test
  void stopsAtItsTarget() {
    assertThat(study.run(RunPlan.budget(99).target(-4), e -> Outcome.of(-e.trial())))
        .isEqualTo(StopReason.TARGET);
    assertThat(study.trials()).hasSize(4);
    assertThat(study.stopReason()).contains(StopReason.TARGET);
  }

  @Test
  void stopsWithoutProgress() {
    assertThat(study.run(RunPlan.budget(99).patience(4), e -> Outcome.of(Math.abs(e.trial() - 5))))
        .isEqualTo(StopReason.NO_PROGRESS);
    assertThat(study.trials()).hasSize(9);
  }

  @Test
  void stopsWhenTimeIsUp() {
    RunPlan plan = RunPlan.budget(99).wallTime(Duration.ofMillis(1));
    Objective slow =
        evaluation -> {
          Thread.sleep(5);
          return Outcome.of(0);
        };

    assertThat(study.run(plan, slow)).isEqualTo(StopReason.WALL_TIME);
    assertThat(study.trials()).hasSizeLessThan(2);
  }

  @Test
  void aSecondRunAtOnceIsRefused() {
    RunPlan nested = RunPlan.budget(1).onFinished(trial -> study.run(RunPlan.budget(2), IDENTITY));

    assertThatThrownBy(() -> study.run(nested, IDENTITY)).hasMessageContaining("already running");
    assertThat(study.run(RunPlan.budget(2), IDENTITY)).isEqualTo(StopReason.BUDGET);
  }

  private static void blockUntilInterrupted() {
    try {
      new CountDownLatch(1).await();
    } catch (InterruptedException stop) {
      Thread.currentThread().interrupt();
    }
  }
}
