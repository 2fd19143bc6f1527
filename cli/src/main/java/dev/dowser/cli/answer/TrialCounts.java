package dev.dowser.cli.answer;

import dev.dowser.core.Study;
import dev.dowser.core.Trial;
import java.util.List;

/**
 * How many of a study's trials have each status.
 *
 * @param done with a result
 * @param failed finished without one
 * @param pending not finished
 * @param cancelled withdrawn
 */
public record TrialCounts(long done, long failed, long pending, long cancelled) {
  /** Counts the trials. */
  public static TrialCounts of(Study study) {
    List<Trial> trials = study.trials();
    return new TrialCounts(
        count(trials, Trial.Status.DONE),
        count(trials, Trial.Status.FAILED),
        count(trials, Trial.Status.PENDING),
        count(trials, Trial.Status.CANCELLED));
  }

  /** The trials that spend the budget. */
  public long finished() {
    return done + failed;
  }

  /** The counts other than {@link #done} that are not 0, as in ", 2 failed, 1 pending". */
  public String others() {
    return (failed > 0 ? ", " + failed + " failed" : "")
        + (pending > 0 ? ", " + pending + " pending" : "")
        + (cancelled > 0 ? ", " + cancelled + " cancelled" : "");
  }

  private static long count(List<Trial> trials, Trial.Status status) {
    return trials.stream().filter(trial -> trial.status() == status).count();
  }
}
