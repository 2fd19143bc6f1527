package dev.dowser.core.run;

import dev.dowser.core.StopReason;
import dev.dowser.core.Trial;
import dev.dowser.core.failure.FailureModel;
import dev.dowser.core.goal.GoalDefinition;
import dev.dowser.core.goal.StoppingRule;
import dev.dowser.core.history.Snapshot;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Says when a run should start no more trials, its budget aside. */
final class StoppingRules {
  // Higher survives a longer streak in a failing region; lower wastes less on a broken simulator.
  private static final int FAILURES_AFTER_A_SUCCESS = 16;

  private final RunContext context;
  private final RunSettings settings;
  private final GoalDefinition goal;
  private final StoppingRule ofGoal;
  private final long started = System.nanoTime();
  private int failuresInARow;
  private @Nullable Trial lastFailure;

  StoppingRules(RunContext context, RunSettings settings) {
    this.context = context;
    this.settings = settings;
    goal = GoalDefinition.of(context.study().task());
    ofGoal = goal.stoppingRule(settings.targets());
  }

  /** Takes in each trial that this run finishes. */
  void observe(Trial finished) {
    boolean failed = finished.status() == Trial.Status.FAILED;
    failuresInARow = failed ? failuresInARow + 1 : 0;
    lastFailure = failed ? finished : null;
  }

  Optional<StopReason> check(Snapshot snapshot) {
    if (failuresInARow >= FAILURES_AFTER_A_SUCCESS
        || (failuresInARow >= FailureModel.FAILURES_OF_A_BROKEN_SIMULATOR
            && snapshot.count(Trial.Status.DONE) == 0)) {
      return Optional.of(StopReason.ALL_FAILED);
    }
    if (settings
        .wallTime()
        .filter(limit -> System.nanoTime() - started >= limit.toNanos())
        .isPresent()) {
      return Optional.of(StopReason.WALL_TIME);
    }
    return ofGoal.check(context.study().snapshot(), context.initial());
  }

  /** What the user should know of a run that ended so. */
  Optional<String> explain(StopReason ending) {
    long done = context.store().snapshot().count(Trial.Status.DONE);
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
    return done > 0 ? goal.remarkAtEnd(context.study()) : Optional.empty();
  }
}
