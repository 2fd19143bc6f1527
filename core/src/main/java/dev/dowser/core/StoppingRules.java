package dev.dowser.core;

import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.core.task.Goal;
import java.util.List;
import java.util.Optional;

/** Says when a run should start no more trials, its budget aside. */
final class StoppingRules {
  private static final int FAILURES_BEFORE_GIVING_UP = 8;

  private final Study study;
  private final RunPlan plan;
  private final long started = System.nanoTime();
  private final long earlierFailures;
  private final boolean watchesBest;

  StoppingRules(Study study, RunPlan plan) {
    this.study = study;
    this.plan = plan;
    earlierFailures = count(study.trials(), Trial.Status.FAILED);
    watchesBest = plan.target != null || plan.patience < Integer.MAX_VALUE;
    if (watchesBest && !study.task().goal().seeksOptimum()) {
      throw new InvalidInputException(
          plan.target != null ? "target" : "patience",
          "applies only to the goals minimize and maximize; remove it");
    }
  }

  Optional<StopReason> check(List<Trial> trials) {
    if (count(trials, Trial.Status.DONE) == 0
        && count(trials, Trial.Status.FAILED) - earlierFailures >= FAILURES_BEFORE_GIVING_UP) {
      return Optional.of(StopReason.ALL_FAILED);
    }
    if (plan.wallTime != null && System.nanoTime() - started >= plan.wallTime.toNanos()) {
      return Optional.of(StopReason.WALL_TIME);
    }
    return watchesBest ? study.best().flatMap(best -> checkBest(best, trials)) : Optional.empty();
  }

  /** What the user should know of a run that ended so. */
  Optional<String> explain(StopReason ending) {
    List<Trial> trials = study.trials();
    long failed = count(trials, Trial.Status.FAILED);
    long done = count(trials, Trial.Status.DONE);
    if (done == 0 && failed > 0 && ending != StopReason.INTERRUPTED) {
      Trial last =
          trials.stream()
              .filter(t -> t.status() == Trial.Status.FAILED)
              .reduce((a, b) -> b)
              .orElseThrow();
      return Optional.of(
          "every one of %s finished trials failed; mend the cause, and run again. The last was %s"
              .formatted(failed, last));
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
