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

  /** Our own state for a job that the controller no longer lists. */
  static final String FORGOTTEN = "FORGOTTEN";

  private static final Pattern LINE = Pattern.compile("(\\d+)\\|(\\w+)\\|([^|]*)\\|(.*)");
  private static final Pattern ELAPSED =
      Pattern.compile("(?:(?:(\\d{1,5})-)?(\\d{1,5}):)?(\\d{1,5}):(\\d\\d)");
  private static final Set<String> EXITED = Set.of("COMPLETED", "FAILED", FORGOTTEN);
  private static final Set<String> STOPPED =
      Set.of("CANCELLED", "TIMEOUT", "DEADLINE", "OUT_OF_MEMORY");
  private static final Set<String> LOST = Set.of("PREEMPTED", "NODE_FAIL", "BOOT_FAIL");

  static Optional<Job> parse(String line) {
    Matcher fields = LINE.matcher(line.strip());
    return fields.matches()
        ? Optional.of(
            new Job(fields.group(1), fields.group(2), elapsed(fields.group(3)), fields.group(4)))
        : Optional.empty();
  }

  /** Any state that is not known to be final may yet lead to a result. */
  boolean isOver() {
    return exited() || wasLost() || STOPPED.contains(state);
  }

  /** Whether its script came to its own end, as far as anyone knows. */
  boolean exited() {
    return EXITED.contains(state);
  }

  /** Whether the cluster ended it for a reason that says nothing about the point. */
  boolean wasLost() {
    return LOST.contains(state);
  }

  /** Completes "the job ...". */
  String fate() {
    return switch (state) {
      case "CANCELLED" -> "was cancelled";
      case "TIMEOUT" -> "reached its time limit";
      case "OUT_OF_MEMORY" -> "ran out of memory";
      case FORGOTTEN -> "is no longer known to Slurm";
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
