package dev.dowser.core;

import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.core.task.Goal;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Says when a run should start no more trials, its budget aside. */
final class StoppingRules {
  static final int FAILURES_BEFORE_GIVING_UP = 8;
  private static final int FAILURES_AFTER_A_SUCCESS = 16;

  private final Study study;
  private final RunPlan plan;
  private final long started = System.nanoTime();
  private final boolean watchesBest;
  private int failuresInARow;
  private @Nullable Trial lastFailure;

  StoppingRules(Study study, RunPlan plan) {
    this.study = study;
    this.plan = plan;
    watchesBest = plan.target != null || plan.patience < Integer.MAX_VALUE;
    if (watchesBest && !study.task().goal().seeksOptimum()) {
      throw new InvalidInputException(
          plan.target != null ? "target" : "patience",
          "applies only to the goals minimize and maximize; remove it");
    }
  }

  /** Hears of each trial that this run finishes. */
  void observe(Trial finished) {
    boolean failed = finished.status() == Trial.Status.FAILED;
    failuresInARow = failed ? failuresInARow + 1 : 0;
    lastFailure = failed ? finished : null;
  }

  Optional<StopReason> check(List<Trial> trials) {
    if (failuresInARow >= FAILURES_AFTER_A_SUCCESS
        || (failuresInARow >= FAILURES_BEFORE_GIVING_UP && count(trials, Trial.Status.DONE) == 0)) {
      return Optional.of(StopReason.ALL_FAILED);
    }
    if (plan.wallTime != null && System.nanoTime() - started >= plan.wallTime.toNanos()) {
      return Optional.of(StopReason.WALL_TIME);
    }
    return watchesBest ? study.best().flatMap(best -> checkBest(best, trials)) : Optional.empty();
  }

  /** What the user should know of a run that ended so. */
  Optional<String> explain(StopReason ending) {
    long done = count(study.trials(), Trial.Status.DONE);
    if (failuresInARow > 1 && (done == 0 || ending == StopReason.ALL_FAILED)) {
      return Optional.of(
          "%s trials in a row have failed; mend the cause, and run again. The last was %s"
              .formatted(failuresInARow, lastFailure));
    }
    if (ending == StopReason.SPACE_USED_UP) {
      return Optional.of(
          "the space is used up: each of its points has been tried. If two runs at one point can"
              + " differ, mark the study as noisy to go on with replicates");
    }
    if (done > 0 && study.task().goal().seeksOptimum() && study.best().isEmpty()) {
      return Optional.of("no result so far is within the bounds and obeys every constraint");
    }
    return Optional.empty();
  }

  private Optional<StopReason> checkBest(Trial best, List<Trial> trials) {
    double sign = study.task().goal() == Goal.MAXIMIZE ? -1 : 1;
    if (plan.target != null && sign * best.value() <= sign * plan.target) {
      return Optional.of(StopReason.TARGET);
    }
    long inVain =
        trials.stream()
            .skip(Math.max(best.number(), study.initial()))
            .filter(trial -> trial.origin().source() != Origin.Source.IMPORT)
            .filter(trial -> trial.status() != Trial.Status.PENDING)
            .count();
    return inVain >= plan.patience ? Optional.of(StopReason.NO_PROGRESS) : Optional.empty();
  }

  static long count(List<Trial> trials, Trial.Status status) {
    return trials.stream().filter(trial -> trial.status() == status).count();
  }
}
