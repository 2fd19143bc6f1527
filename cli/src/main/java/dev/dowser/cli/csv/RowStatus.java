package dev.dowser.cli.csv;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** What a row's status word says of its run. Of two for one row, the later here prevails. */
enum RowStatus {
  DONE(
      "",
      "done",
      "complete",
      "completed",
      "finished",
      "ok",
      "success",
      "successful",
      "succeeded",
      "converged"),
  /** The word of {@code trials} for a row whose result may since have been filled in. */
  PENDING("pending"),
  FAILED(
      "failed",
      "fail",
      "failure",
      "crashed",
      "crash",
      "error",
      "errored",
      "timeout",
      "timed out",
      "diverged",
      "not converged",
      "out of memory",
      "memout"),
  UNFINISHED(
      "running",
      "waiting",
      "queued",
      "scheduled",
      "submitted",
      "candidate",
      "staged",
      "dispatched",
      "new",
      "suspended"),
  /** Any value is from part of a run, and the run neither succeeded nor failed. */
  PRUNED("pruned", "early stopped", "stopped"),
  CANCELLED("cancelled", "canceled", "abandoned", "aborted", "skipped", "stale");

  // Joined, because the fields of an enum must be of immutable types.
  private final String words;

  RowStatus(String... words) {
    this.words = String.join(",", words);
  }

  /** The status of a word in any letter case, or of Python's {@code TrialState.COMPLETE}. */
  static Optional<RowStatus> of(String cell) {
    String word = Cells.normalize(cell).replaceFirst("^(trialstate|trialstatus|statustype)\\.", "");
    return Arrays.stream(values())
        .filter(status -> List.of(status.words.split(",")).contains(word))
        .findFirst();
  }
}
