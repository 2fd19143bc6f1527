package dev.dowser.core.run;

import dev.dowser.core.Journal;
import dev.dowser.core.Objective;
import dev.dowser.core.Origin;
import dev.dowser.core.Trial;
import dev.dowser.core.history.PlacedTrial;
import dev.dowser.core.plugin.InvalidInputException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * Watches the journal during a run, since any process may cancel a trial. One that is running is
 * interrupted, and the objective then ends whatever it has left.
 */
public final class Cancellations implements AutoCloseable {
  // Shorter ends a cancelled simulator sooner, and reads the journal's end more often.
  private static final long POLL_MILLIS = 250;

  private final RunContext context;
  private final Objective objective;
  private final Map<Integer, RunningTrial> running = new ConcurrentHashMap<>();
  // Pending trials that no thread is at work on, though a job or an orphan may be.
  private final Set<Integer> idle = ConcurrentHashMap.newKeySet();
  private final CountDownLatch closed = new CountDownLatch(1);

  Cancellations(RunContext context, Objective objective) {
    this.context = context;
    this.objective = objective;
  }

  /** Ends what these cancelled trials have left, unless a run is in progress, which does that. */
  public static void endUnlessRunning(RunContext context, Objective objective, int[] trials)
      throws InterruptedException {
    Journal.Claim claim;
    try {
      claim = context.store().claimRun();
    } catch (InvalidInputException isRunning) {
      return;
    }
    try (claim) {
      for (int trial : trials) {
        new Cancellations(context, objective).end(trial);
      }
    }
  }

  /** Starts to watch, with the trials that earlier runs left unfinished. */
  void watch(List<PlacedTrial> unfinished) {
    unfinished.forEach(trial -> idle.add(trial.number()));
    Thread watcher = new Thread(this::poll, "dowser-cancellations");
    watcher.setDaemon(true);
    watcher.start();
  }

  void started(RunningTrial trial) {
    idle.remove(trial.number());
    running.put(trial.number(), trial);
  }

  /**
   * Takes in a trial whose thread has left it. If it is cancelled, nothing of it runs afterwards.
   */
  void ended(RunningTrial trial) {
    running.remove(trial.number());
    if (!trial.hasResult()) {
      idle.add(trial.number());
      endIdle();
    }
  }

  @Override
  public void close() {
    closed.countDown();
    // A run that is being stopped still ends the jobs of cancelled trials.
    boolean interrupted = Thread.interrupted();
    endIdle();
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private void poll() {
    try {
      while (!closed.await(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
        running.values().stream()
            .filter(trial -> isCancelled(trial.number()))
            .forEach(RunningTrial::cancel);
        endIdle();
      }
    } catch (InterruptedException stop) {
      Thread.currentThread().interrupt();
    }
  }

  private synchronized void endIdle() {
    for (int trial : List.copyOf(idle)) {
      if (isCancelled(trial) && idle.remove(trial)) {
        try {
          end(trial);
        } catch (InterruptedException stop) {
          idle.add(trial);
          Thread.currentThread().interrupt();
        } catch (RuntimeException fault) {
          context.study().task().note(String.valueOf(fault.getMessage()));
        }
      }
    }
  }

  private void end(int number) throws InterruptedException {
    Trial trial = context.store().snapshot().trial(number);
    if (trial.origin().source() == Origin.Source.RUN) {
      objective.cancel(new TrialRun(context, trial, new WaitingTrials(counts -> {})));
    }
  }

  private boolean isCancelled(int trial) {
    try {
      return context.store().snapshot().trial(trial).status() == Trial.Status.CANCELLED;
    } catch (InvalidInputException | UncheckedIOException unreadable) {
      // The run reports it when it next reads or writes, unless the fault has passed by then.
      return false;
    }
  }
}
