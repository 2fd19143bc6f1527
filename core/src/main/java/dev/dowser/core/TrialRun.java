package dev.dowser.core;

import dev.dowser.core.numerics.Seeds;
import dev.dowser.core.plugin.InvalidInputException;
import java.util.List;
import java.util.Optional;

/** Takes one trial through its attempts, and stores the outcome the moment there is one. */
final class TrialRun implements Evaluation {
  private static final String ATTEMPT = "attempt";

  private final Study study;
  private final Ledger ledger;
  private final Trial trial;
  private int attempt;

  TrialRun(Study study, Ledger ledger, Trial trial) {
    this.study = study;
    this.ledger = ledger;
    this.trial = trial;
    attempt = Integer.parseInt(trial.tags().getOrDefault(ATTEMPT, "1"));
  }

  /** The finished trial. If it was told by hand meanwhile, that outcome stands. */
  Trial finish(Objective objective, int retries) throws InterruptedException {
    Outcome outcome = attempt(objective);
    while (outcome.failure().isPresent() && attempt <= retries) {
      study.task().note("trial %d is tried again: %s".formatted(trial(), outcome.failure().get()));
      tag(ATTEMPT, Integer.toString(++attempt));
      outcome = attempt(objective);
    }
    Journal.Entry told = new Journal.Told(trial(), outcome);
    ledger.write(trials -> trials.get(trial() - 1).outcome().isEmpty() ? List.of(told) : List.of());
    return latest();
  }

  private Outcome attempt(Objective objective) throws InterruptedException {
    Outcome outcome;
    try {
      outcome = study.settle(objective.evaluate(this));
    } catch (InterruptedException | RunAbortedException notThePointsFault) {
      throw notThePointsFault;
    } catch (InvalidInputException fault) {
      outcome = Outcome.failed(fault.problem());
    } catch (Exception | AssertionError | StackOverflowError fault) {
      outcome = Outcome.failed(fault.toString());
    }
    if (outcome.failure().isPresent() && Thread.currentThread().isInterrupted()) {
      throw new InterruptedException();
    }
    return outcome;
  }

  @Override
  public int trial() {
    return trial.number();
  }

  @Override
  public Point point() {
    return trial.point();
  }

  // A retry gets a new seed, since the old one may be what failed.
  @Override
  public int seed() {
    long ofTrial = Seeds.derive(study.task().seed(), "trial", trial());
    return (int) (Seeds.derive(ofTrial, ATTEMPT, attempt) >>> 33);
  }

  @Override
  public int attempt() {
    return attempt;
  }

  @Override
  public Optional<String> tag(String key) {
    return Optional.ofNullable(latest().tags().get(key));
  }

  @Override
  public void tag(String key, String value) {
    try {
      ledger.write(trials -> List.of(new Journal.Tagged(trial(), key, value)));
    } catch (RuntimeException fault) {
      throw new RunAbortedException("cannot write to the journal: " + fault.getMessage(), fault);
    }
  }

  private Trial latest() {
    return ledger.trials().get(trial() - 1);
  }
}
