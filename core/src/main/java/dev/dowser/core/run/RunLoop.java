package dev.dowser.core.run;

import dev.dowser.core.Journal;
import dev.dowser.core.Objective;
import dev.dowser.core.Origin;
import dev.dowser.core.StopReason;
import dev.dowser.core.Study;
import dev.dowser.core.Trial;
import dev.dowser.core.history.PlacedTrial;
import dev.dowser.core.history.Snapshot;
import dev.dowser.core.history.TrialStore;
import dev.dowser.core.plugin.InvalidInputException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** One call of {@link Study#run}: keeps the workers busy until there is a reason to stop. */
public final class RunLoop {
  private final RunContext context;
  private final TrialStore store;
  private final RunSettings settings;
  private final Objective objective;
  private final StoppingRules rules;
  private final WaitingTrials waiting;
  private final Cancellations cancellations;
  private final Deque<Trial> unfinished = new ArrayDeque<>();
  private final Map<Integer, RunningTrial> running = new HashMap<>();
  private final BlockingQueue<RunningTrial> ended = new LinkedBlockingQueue<>();
  private @Nullable StopReason reason;
  private long cancelled;

  /**
   * Starts nothing yet.
   *
   * @throws InvalidInputException if the goal has no use for one of the stopping rules
   */
  public RunLoop(RunContext context, RunSettings settings, Objective objective) {
    this.context = context;
    this.settings = settings;
    this.objective = objective;
    store = context.store();
    rules = new StoppingRules(context, settings);
    waiting = new WaitingTrials(settings.waitListener());
    cancellations = new Cancellations(context, objective);
  }

  /** Runs to the end, and says why that came. */
  public StopReason run() {
    Journal.Claim claim = store.claimRun();
    try (claim;
        cancellations) {
      List<PlacedTrial> left =
          store.snapshot().placed().stream()
              .filter(t -> t.is(Trial.Status.PENDING))
              .filter(t -> t.trial().origin().source() == Origin.Source.RUN)
              .toList();
      left.forEach(this::resume);
      cancellations.watch(left);
      StopReason ending = loop();
      if (!store.snapshot().stopReason().equals(Optional.of(ending))) {
        store.write(snapshot -> List.of(new Journal.Stopped(ending)));
      }
      rules.explain(ending).ifPresent(context.study().task()::note);
      if (ending == StopReason.INTERRUPTED) {
        Thread.currentThread().interrupt();
      }
      return ending;
    }
  }

  private void resume(PlacedTrial trial) {
    if (trial.isInside()) {
      unfinished.add(trial.trial());
    } else {
      context
          .study()
          .task()
          .note(
              "trial "
                  + trial.number()
                  + " is unfinished, but now outside the bounds or constraints, or lacks a value:"
                  + " it stays pending until an edit lets it in again, or its outcome is told");
    }
  }

  private StopReason loop() {
    try {
      for (startTrials(); !running.isEmpty(); startTrials()) {
        for (RunningTrial next = nextEnded(); next != null; next = ended.poll()) {
          remove(next);
          next.result()
              .ifPresent(
                  trial -> {
                    rules.observe(trial);
                    settings.listener().accept(trial);
                  });
        }
      }
      return reason != null ? reason : StopReason.BUDGET;
    } catch (InterruptedException stop) {
      running.values().forEach(RunningTrial::interrupt);
      return StopReason.INTERRUPTED;
    } finally {
      awaitRunning();
    }
  }

  private void startTrials() throws InterruptedException {
    if (Thread.interrupted()) {
      throw new InterruptedException();
    }
    Snapshot snapshot = store.snapshot();
    // A success lifts ALL_FAILED, the last results to come in may lift PRECISION, and a
    // cancellation may lift any reason.
    if (reason == null
        || reason == StopReason.ALL_FAILED
        || (reason == StopReason.PRECISION && running.isEmpty())
        || snapshot.count(Trial.Status.CANCELLED) > cancelled) {
      cancelled = snapshot.count(Trial.Status.CANCELLED);
      reason = rules.check(snapshot).orElse(null);
    }
    if (reason != null) {
      return;
    }
    long spent =
        snapshot.placed().stream()
            .filter(t -> t.isFinished() || running.containsKey(t.number()))
            .count();
    int wanted = (int) Math.min(settings.parallel() - running.size(), settings.budget() - spent);
    unfinished.removeIf(t -> snapshot.trial(t.number()).status() != Trial.Status.PENDING);
    List<Trial> starting = new ArrayList<>();
    while (starting.size() < wanted && !unfinished.isEmpty()) {
      starting.add(unfinished.remove());
    }
    if (starting.size() < wanted) {
      starting.addAll(context.ask().apply(wanted - starting.size()));
    }
    if (starting.size() < wanted) {
      reason = StopReason.SPACE_USED_UP;
    }
    for (Trial trial : starting) {
      RunningTrial started =
          new RunningTrial(
              new TrialRun(context, trial, waiting), objective, settings.retries(), ended::add);
      cancellations.started(started);
      executor().execute(started);
      running.put(trial.number(), started);
    }
  }

  // An executor that is shut down by force drops the trials in its queue, and reports nothing.
  private RunningTrial nextEnded() throws InterruptedException {
    RunningTrial next;
    while ((next = ended.poll(200, TimeUnit.MILLISECONDS)) == null) {
      if (settings.executor().filter(ExecutorService::isTerminated).isPresent()) {
        running.values().forEach(RunningTrial::interrupt);
      }
    }
    return next;
  }

  private void remove(RunningTrial trial) {
    running.remove(trial.number());
    cancellations.ended(trial);
  }

  private Executor executor() {
    if (settings.executor().isPresent()) {
      return settings.executor().get();
    }
    return settings.parallel() == 1
        ? Runnable::run
        : work -> new Thread(work, "dowser-trial").start();
  }

  // Whatever ends the run, a trial that is still running may yet store its result.
  private void awaitRunning() {
    boolean interrupted = false;
    while (!running.isEmpty()) {
      try {
        remove(nextEnded());
      } catch (InterruptedException stop) {
        interrupted = true;
        running.values().forEach(RunningTrial::interrupt);
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
