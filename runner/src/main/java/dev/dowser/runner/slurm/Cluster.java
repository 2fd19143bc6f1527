package dev.dowser.runner.slurm;

import dev.dowser.core.RunAbortedException;
import dev.dowser.core.plugin.Option;
import dev.dowser.core.plugin.OptionType;
import dev.dowser.core.plugin.Options;
import dev.dowser.runner.text.Excerpt;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Rate-limited access to the Slurm controller: one squeue call serves all trials, and jobs are
 * submitted one at a time.
 */
final class Cluster {
  static final Option<String> SLURM_BIN =
      Option.of("slurm-bin", OptionType.text(), "The folder of sbatch, if it is not on the PATH");
  private static final Option<Duration> POLL =
      Option.of("poll", OptionType.duration(), "The longest pause between two looks at the queue")
          .orElse("30s");
  private static final Option<Duration> OUTAGE =
      Option.of("outage", OptionType.duration(), "How long the controller may be away")
          .orElse("30m");
  static final List<Option<?>> OPTIONS = List.of(POLL, OUTAGE, SLURM_BIN);

  // Shorter notices the end of a short job sooner, and loads the controller more.
  private static final long MIN_POLL_NANOS = 2_000_000_000L;
  private static final Pattern JOB_ID = Pattern.compile("(?m)^(\\d+)(?:;\\S+)?$");

  // The last two are how sbatch reports that the controller holds MaxJobCount jobs.
  private static final Pattern QUEUE_FULL =
      Pattern.compile(
          "(?:Assoc|QOS)?(?:Max|Grp)Submit\\w*|MaxJobCount|job queue full|temporarily unable to accept job");
  private static final Pattern TRANSIENT_ERROR =
      Pattern.compile(
          "(?i)unable to contact|timed out|zero bytes|temporarily|try again|connection|standby|transport endpoint");

  private final SlurmCommand sbatch;
  private final SlurmCommand squeue;
  private final SlurmCommand scancel;
  private final boolean severalClusters;
  private final long poll;
  private final long outage;
  private final Consumer<String> notes;
  private final ReentrantLock listing = new ReentrantLock(true);
  private final ReentrantLock submitting = new ReentrantLock(true);
  private final long created = System.nanoTime();
  private long polledAt = created;
  private long listedAt = created - 1;
  private long failingSince;
  private boolean failing;
  private volatile List<Job> jobs = List.of();

  /** The limit that keeps the current submission out of the queue, or empty. */
  private volatile String submitLimit = "";

  Cluster(Options options, Path inputs, Map<String, String> environment, Consumer<String> notes) {
    severalClusters = SlurmEnvironment.namesSeveralClusters(environment);
    Optional<Path> folder = options.find(SLURM_BIN).map(inputs::resolve);
    sbatch = SlurmCommand.find("sbatch", folder);
    squeue = SlurmCommand.find("squeue", folder);
    scancel = SlurmCommand.find("scancel", folder);
    poll = options.get(POLL).toNanos();
    outage = options.get(OUTAGE).toNanos();
    this.notes = notes;
  }

  /** A submission's jobs, from a poll that started after this call did. */
  List<Job> jobsOf(Submission submission, Path folder) throws InterruptedException {
    long since = System.nanoTime();
    listing.lockInterruptibly();
    try {
      while (listedAt - since < 0) {
        refresh();
      }
      return lastListed(submission, folder);
    } finally {
      listing.unlock();
    }
  }

  /** A submission's jobs, without waiting for the next poll; empty if Slurm does not answer. */
  Optional<List<Job>> listNow(Submission submission, Path folder) throws InterruptedException {
    return Optional.of(list())
        .filter(SlurmCommand.Reply::succeeded)
        .map(reply -> jobsIn(reply).filter(job -> job.belongsTo(submission, folder)).toList());
  }

  /** A submission's jobs in the latest listing, without a new poll. */
  List<Job> lastListed(Submission submission, Path folder) {
    return jobs.stream().filter(job -> job.belongsTo(submission, folder)).toList();
  }

  /**
   * Submits a job, and returns its id. A failed sbatch may still have created the job, so the queue
   * is checked before a retry.
   *
   * @param waiting hears which limit keeps the job out of the queue
   */
  String submit(
      Submission submission, Path folder, List<String> arguments, Consumer<String> waiting)
      throws InterruptedException {
    while (!submitting.tryLock(Math.min(poll, MIN_POLL_NANOS), TimeUnit.NANOSECONDS)) {
      waiting.accept(submitLimit);
    }
    try {
      long lastAnswer = System.nanoTime();
      while (true) {
        SlurmCommand.Reply reply = sbatch.call(arguments, line -> noteLimit(line, waiting));
        Matcher id = JOB_ID.matcher(reply.stdout());
        if (reply.succeeded() && id.find()) {
          return id.group(1);
        }
        List<Job> accepted = jobsOf(submission, folder);
        if (!accepted.isEmpty()) {
          return accepted.get(0).id();
        }
        String message = Excerpt.of(reply.stderr().isEmpty() ? reply.stdout() : reply.stderr());
        if (QUEUE_FULL.matcher(reply.stderr()).find()) {

          lastAnswer = System.nanoTime();
        } else if (!TRANSIENT_ERROR.matcher(reply.stderr()).find()
            || System.nanoTime() - lastAnswer > outage) {
          throw new RunAbortedException(
              "Slurm refused the job: " + message + ". Mend that in [objective], and run again");
        }
      }
    } finally {
      submitLimit = "";
      submitting.unlock();
    }
  }

  private void noteLimit(String errorLine, Consumer<String> waiting) {
    Matcher limit = QUEUE_FULL.matcher(errorLine);
    if (limit.find()) {
      if (submitLimit.isEmpty()) {
        notes.accept("waiting for room in the queue: " + Excerpt.of(errorLine));
      }
      submitLimit = limit.group().contains(" ") ? "MaxJobCount" : limit.group();
      waiting.accept(submitLimit);
    }
  }

  /** Whether the controller took the request. */
  boolean cancel(Job job) throws InterruptedException {
    if (!severalClusters) {
      return scancel.call(List.of(job.id())).succeeded();
    }
    // On another cluster, the same id is another job.
    return !job.cluster().isEmpty()
        && scancel.call(List.of("--clusters=" + job.cluster(), job.id())).succeeded();
  }

  private SlurmCommand.Reply list() throws InterruptedException {
    return squeue.call(
        List.of(
            "--me",
            "--all",
            "--federation",
            "--states=all",
            "--noheader",
            "--Format=" + Job.FORMAT));
  }

  private static Stream<Job> jobsIn(SlurmCommand.Reply listing) {
    return listing.stdout().lines().flatMap(line -> Job.parse(line).stream());
  }

  // The interval grows to a tenth of the run's age, so short studies are polled often.
  private void refresh() throws InterruptedException {
    long pause = Math.min(poll, Math.max(MIN_POLL_NANOS, (polledAt - created) / 10));
    TimeUnit.NANOSECONDS.sleep(polledAt + pause - System.nanoTime());
    polledAt = System.nanoTime();
    SlurmCommand.Reply reply = list();
    if (reply.succeeded()) {
      jobs = jobsIn(reply).toList();
      listedAt = polledAt;
      failing = false;
    } else if (!failing) {
      failing = true;
      failingSince = polledAt;
      notes.accept("Slurm does not answer; waiting for it: " + Excerpt.of(reply.stderr()));
    } else if (polledAt - failingSince > outage) {
      throw new RunAbortedException(
          "Slurm has not answered for longer than `outage`: %s. Run again once it is back, to pick up the jobs"
              .formatted(Excerpt.of(reply.stderr())));
    }
  }
}
