package dev.dowser.runner.slurm;

import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A job as squeue last showed it.
 *
 * @param elapsed how long it has run, without the time that it waited or was suspended
 */
record Job(String id, String state, Duration elapsed, String name) {
  static final String FORMAT = "%i|%T|%M|%j";

  /** Not a Slurm state: the controller has purged the job's record. */
  static final String PURGED = "FORGOTTEN";

  private static final Pattern LINE = Pattern.compile("(\\d+)\\|(\\w+)\\|([^|]*)\\|(.*)");
  private static final Pattern ELAPSED =
      Pattern.compile("(?:(?:(\\d{1,5})-)?(\\d{1,5}):)?(\\d{1,5}):(\\d\\d)");
  private static final Set<String> EXITED = Set.of("COMPLETED", "FAILED", PURGED);
  private static final Set<String> STOPPED =
      Set.of("CANCELLED", "TIMEOUT", "DEADLINE", "OUT_OF_MEMORY");
  private static final Set<String> CLUSTER_FAULTS = Set.of("PREEMPTED", "NODE_FAIL", "BOOT_FAIL");

  static Optional<Job> parse(String line) {
    Matcher fields = LINE.matcher(line.strip());
    return fields.matches()
        ? Optional.of(
            new Job(fields.group(1), fields.group(2), elapsed(fields.group(3)), fields.group(4)))
        : Optional.empty();
  }

  /** Any state that is not known to be final may yet lead to a result. */
  boolean isTerminal() {
    return exited() || needsResubmission() || STOPPED.contains(state);
  }

  /** Whether the script ended by itself, or nothing is known to the contrary. */
  boolean exited() {
    return EXITED.contains(state);
  }

  /** Whether the cluster ended it for a reason that says nothing about the point. */
  boolean needsResubmission() {
    return CLUSTER_FAULTS.contains(state);
  }

  /** Completes "the job ...". */
  String describeEnd() {
    return switch (state) {
      case "CANCELLED" -> "was cancelled";
      case "TIMEOUT" -> "reached its time limit";
      case "OUT_OF_MEMORY" -> "ran out of memory";
      case PURGED -> "is no longer known to Slurm";
      default -> "ended as " + state;
    };
  }

  private static Duration elapsed(String text) {
    Matcher parts = ELAPSED.matcher(text);
    long[] units = {86_400, 3600, 60, 1};
    long seconds = 0;
    for (int i = 0; i < units.length && parts.matches(); i++) {
      seconds += parts.group(i + 1) == null ? 0 : units[i] * Long.parseLong(parts.group(i + 1));
    }
    return Duration.ofSeconds(seconds);
  }
}
