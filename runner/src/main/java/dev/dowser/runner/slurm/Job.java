package dev.dowser.runner.slurm;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A job as squeue last showed it.
 *
 * @param elapsed how long it has run, without the time that it waited or was suspended
 * @param preempted whether Slurm has chosen it for pre-emption; with a grace time it may still end
 *     in any state
 * @param reason why it is pending
 * @param nameAndFolder both fields, since either may hold the separator
 */
record Job(
    String id,
    String state,
    Duration elapsed,
    boolean preempted,
    String cluster,
    String partition,
    String reason,
    String nameAndFolder) {
  /** For squeue's --Format, which alone offers PreemptTime. A field without a size is not cut. */
  static final String FORMAT =
      "JobID:|,State:|,TimeUsed:|,PreemptTime:|,Cluster:|,Partition:|,Reason:|,Name:|,WorkDir:";

  /** Not a Slurm state: the controller has purged the job's record. */
  static final String PURGED = "FORGOTTEN";

  // The limits that a job's own request breaks. PartitionNodeLimit is left out: it also means that
  // nodes are down. So are InvalidAccount and InvalidQOS, which can show briefly for a valid job.
  private static final Pattern PERMANENT_REASON =
      Pattern.compile(
          "Partition(TimeLimit|Config)|BadConstraints|DependencyNeverSatisfied|MaxMemPerLimit"
              + "|(Account|QOS)NotAllowed|ReservationDeleted|(Assoc|QOS)Max\\w+Per(Job|Node)(Limit)?|QOSMin\\w+");
  private static final Pattern ELAPSED =
      Pattern.compile("(?:(?:(\\d{1,5})-)?(\\d{1,5}):)?(\\d{1,5}):(\\d\\d)");
  private static final Set<String> EXITED = Set.of("COMPLETED", "FAILED", PURGED);
  private static final Set<String> STOPPED =
      Set.of("CANCELLED", "TIMEOUT", "DEADLINE", "OUT_OF_MEMORY");
  private static final Set<String> CLUSTER_FAULTS = Set.of("PREEMPTED", "NODE_FAIL", "BOOT_FAIL");

  static Optional<Job> parse(String line) {
    List<String> fields = Arrays.stream(line.split("\\|", 8)).map(String::strip).toList();
    if (fields.size() < 8 || !fields.get(0).matches("\\d+")) {
      return Optional.empty();
    }
    return Optional.of(
        new Job(
            fields.get(0),
            fields.get(1),
            elapsed(fields.get(2)),
            fields.get(3).matches("\\d.*"),
            fields.get(4),
            fields.get(5),
            fields.get(6),
            fields.get(7)));
  }

  /** A job that is not in the listing. */
  static Job unlisted(String id, String state, boolean preempted) {
    return new Job(id, state, Duration.ZERO, preempted, "", "", "", "");
  }

  /** A renamed job is known by its id. Ids are reused, so its folder must agree too. */
  boolean belongsTo(Submission submission, Path folder) {
    return nameAndFolder.startsWith(submission.name() + "|")
        || (submission.id().equals(Optional.of(id)) && nameAndFolder.endsWith("|" + folder));
  }

  boolean isPending() {
    return state.equals("PENDING");
  }

  /** Whether this is a federation's record of a job that another of its clusters has started. */
  boolean isRevoked() {
    return state.equals("REVOKED");
  }

  /** Of a job in several partitions, Slurm shows one reason, which need not hold in the others. */
  boolean canNeverStart() {
    return isPending() && !partition.contains(",") && PERMANENT_REASON.matcher(reason).matches();
  }

  /** Whether pre-emption ended it, or came while it ran to its own end. */
  boolean wasPreempted() {
    return state.equals("PREEMPTED") || (preempted && exited());
  }

  /** Any state that is not known to be final may yet lead to a result. */
  boolean isTerminal() {
    return exited() || CLUSTER_FAULTS.contains(state) || STOPPED.contains(state);
  }

  /** Whether the script ended by itself, or nothing is known to the contrary. */
  boolean exited() {
    return EXITED.contains(state);
  }

  /** Whether the cluster ended it for a reason that says nothing about the point. */
  boolean needsResubmission() {
    return CLUSTER_FAULTS.contains(state) || wasPreempted();
  }

  /** Completes "the job ...". */
  String describeEnd() {
    return wasPreempted()
        ? "was pre-empted"
        : switch (state) {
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
