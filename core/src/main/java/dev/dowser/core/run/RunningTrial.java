package dev.dowser.core.run;

import dev.dowser.core.Objective;
import dev.dowser.core.Trial;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A trial handed to an executor. Unlike a cancelled Future, it reports its end only once its thread
 * has left it, so no simulator outlives a run.
 */
final class RunningTrial implements Runnable {
  private final TrialRun run;
  private final Objective objective;
  private final int retries;
  private final Consumer<RunningTrial> onEnd;
  private boolean claimed;
  private boolean cancelled;
  private @Nullable Thread worker;
  private @Nullable Trial finished;
  private @Nullable Throwable fault;

  RunningTrial(TrialRun run, Objective objective, int retries, Consumer<RunningTrial> onEnd) {
    this.run = run;
    this.objective = objective;
    this.retries = retries;
    this.onEnd = onEnd;
  }

  int number() {
    return run.trial();
  }

  @Override
  public void run() {
    synchronized (this) {
      if (claimed) {
        return;
      }
      claimed = true;
      worker = Thread.currentThread();
    }
    try {
      finished = run.finish(objective, retries);
    } catch (InterruptedException | RuntimeException | Error thrown) {
      fault = thrown;
    } finally {
      synchronized (this) {
        worker = null;
        // The worker may be the run's own thread, which must not take a cancellation for a stop.
        if (cancelled && !(fault instanceof InterruptedException)) {
          Thread.interrupted();
        }
      }
      onEnd.accept(this);
    }
  }

  synchronized void interrupt() {
    if (worker != null) {
      worker.interrupt();
    } else if (!claimed) {
      claimed = true;
      onEnd.accept(this);
    }
  }

  /** Interrupts it, once, without stopping the run. */
  synchronized void cancel() {
    if (!cancelled && (worker != null || !claimed)) {
      cancelled = true;
      interrupt();
    }
  }

  /** Once it has ended: whether the objective gave an outcome that counts. */
  boolean hasResult() {
    return finished != null && finished.status() != Trial.Status.CANCELLED;
  }

  /**
   * Once it has ended: the finished trial, nothing if it was cancelled, or whatever kept it from
   * finishing.
   */
  synchronized Optional<Trial> result() throws InterruptedException {
    if (cancelled && (fault == null || fault instanceof Exception) && !hasResult()) {
      return Optional.empty();
    }
    if (fault instanceof RuntimeException exception) {
      throw exception;
    }
    if (fault instanceof Error error) {
      throw error;
    }
    if (finished == null) {
      throw new InterruptedException();
    }
    return hasResult() ? Optional.of(finished) : Optional.empty();
  }
}
