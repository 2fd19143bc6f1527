package dev.dowser.core;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** One call of {@link Study#run}: keeps the workers busy until there is a reason to stop. */
final class RunLoop {
  private final Study study;
  private final Ledger ledger;
  private final RunPlan plan;
  private final Objective objective;
  private final StoppingRules rules;
  private final Deque<Trial> unfinished = new ArrayDeque<>();
  private final Map<Integer, Flight> inFlight = new HashMap<>();
  private final BlockingQueue<Flight> landed = new LinkedBlockingQueue<>();
  private @Nullable StopReason reason;

  RunLoop(Study study, Ledger ledger, RunPlan plan, Objective objective) {
    this.study = study;
    this.ledger = ledger;
    this.plan = plan;
    this.objective = objective;
    rules = new StoppingRules(study, plan);
  }

  StopReason run() {
    Journal.Claim claim = ledger.claimRun();
    try (claim) {
      ledger.trials().stream()
          .filter(t -> t.status() == Trial.Status.PENDING)
          .filter(t -> t.origin().source() == Origin.Source.RUN)
          .forEach(this::takeUp);
      StopReason ending = loop();
      if (!ledger.stopReason().equals(Optional.of(ending))) {
        ledger.write(trials -> List.of(new Journal.Stopped(ending)));
      }
      rules.explain(ending).ifPresent(study.task()::note);
      if (ending == StopReason.INTERRUPTED) {
        Thread.currentThread().interrupt();
      }
      return ending;
    }
  }

  private void takeUp(Trial trial) {
    if (trial.isInside()) {
      unfinished.add(trial);
    } else {
      study
          .task()
          .note(
              "trial "
                  + trial.number()
                  + " is unfinished, but now outside the bounds or constraints:"
                  + " it stays pending until they let it in again, or its outcome is told");
    }
  }

  private StopReason loop() {
    try {
      for (launch(); !inFlight.isEmpty(); launch()) {
        for (Flight flight = nextLanding(); flight != null; flight = landed.poll()) {
          inFlight.remove(flight.number());
          Trial finished = flight.result();
          rules.observe(finished);
          plan.listener.accept(finished);
        }
      }
      return reason != null ? reason : StopReason.BUDGET;
    } catch (InterruptedException stop) {
      inFlight.values().forEach(Flight::cancel);
      return StopReason.INTERRUPTED;
    } finally {
      awaitLandings();
    }
  }

  private void launch() throws InterruptedException {
    if (Thread.interrupted()) {
      throw new InterruptedException();
    }
    List<Trial> trials = ledger.trials();
    if (reason == null || reason == StopReason.ALL_FAILED) {
      reason = rules.check(trials).orElse(null);
    }
    if (reason != null) {
      return;
    }
    long spent =
        trials.stream()
            .filter(t -> t.status() != Trial.Status.PENDING || inFlight.containsKey(t.number()))
            .count();
    int wanted = (int) Math.min(plan.parallel - inFlight.size(), plan.budget - spent);
    unfinished.removeIf(t -> trials.get(t.number() - 1).status() != Trial.Status.PENDING);
    List<Trial> starting = new ArrayList<>();
    while (starting.size() < wanted && !unfinished.isEmpty()) {
      starting.add(unfinished.remove());
    }
    if (starting.size() < wanted) {
      starting.addAll(study.ask(wanted - starting.size(), Origin.Source.RUN));
    }
    if (starting.size() < wanted) {
      reason = StopReason.SPACE_USED_UP;
    }
    for (Trial trial : starting) {
      Flight flight =
          new Flight(new TrialRun(study, ledger, trial), objective, plan.retries, landed::add);
      executor().execute(flight);
      inFlight.put(trial.number(), flight);
    }
  }

  // An executor that is shut down by force drops the trials in its queue without a word.
  private Flight nextLanding() throws InterruptedException {
    Flight flight;
    while ((flight = landed.poll(200, TimeUnit.MILLISECONDS)) == null) {
      if (plan.executor != null && plan.executor.isTerminated()) {
        inFlight.values().forEach(Flight::cancel);
      }
    }
    return flight;
  }

  private Executor executor() {
    if (plan.executor != null) {
      return plan.executor;
    }
    return plan.parallel == 1 ? Runnable::run : work -> new Thread(work, "dowser-trial").start();
  }

  // Whatever ends the run, a trial that is still running may yet store its result.
  private void awaitLandings() {
    boolean interrupted = false;
    while (!inFlight.isEmpty()) {
      try {
        inFlight.remove(nextLanding().number());
      } catch (InterruptedException stop) {
        interrupted = true;
        inFlight.values().forEach(Flight::cancel);
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
