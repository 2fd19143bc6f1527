package dev.dowser.core;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A trial handed to an executor. Unlike a cancelled Future, it reports its end only once its thread
 * has let go of it, so no simulator outlives a run.
 */
final class Flight implements Runnable {
  private final TrialRun run;
  private final Objective objective;
  private final int retries;
  private final Consumer<Flight> onLanding;
  private boolean claimed;
  private @Nullable Thread pilot;
  private @Nullable Trial finished;
  private @Nullable Throwable fault;

  Flight(TrialRun run, Objective objective, int retries, Consumer<Flight> onLanding) {
    this.run = run;
    this.objective = objective;
    this.retries = retries;
    this.onLanding = onLanding;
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
      pilot = Thread.currentThread();
    }
    try {
      finished = run.finish(objective, retries);
    } catch (InterruptedException | RuntimeException | Error thrown) {
      fault = thrown;
    } finally {
      synchronized (this) {
        pilot = null;
      }
      onLanding.accept(this);
    }
  }

  synchronized void cancel() {
    if (pilot != null) {
      pilot.interrupt();
    } else if (!claimed) {
      claimed = true;
      onLanding.accept(this);
    }
  }

  /** After landing: the finished trial, or whatever kept it from finishing. */
  Trial result() throws InterruptedException {
    if (fault instanceof RuntimeException exception) {
      throw exception;
    }
    if (fault instanceof Error error) {
      throw error;
    }
    if (finished == null) {
      throw new InterruptedException();
    }
    return finished;
  }
}
