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
import java.util.stream.Collectors;

/** The controller, asked gently: one listing serves all trials, and one job is sent at a time. */
final class Cluster {
  static final Option<String> COMMANDS =
      Option.of("slurm-bin", OptionType.text(), "The folder of sbatch, if it is not on the PATH");
  private static final Option<Duration> POLL =
      Option.of("poll", OptionType.duration(), "The longest pause between two looks at the queue")
          .orElse("30s");
  private static final Option<Duration> OUTAGE =
      Option.of("outage", OptionType.duration(), "How long the controller may be away")
          .orElse("30m");
  static final List<Option<?>> OPTIONS = List.of(POLL, OUTAGE, COMMANDS);

  private static final long SHORTEST_PAUSE_NANOS = 2_000_000_000L;
  private static final Pattern JOB_ID = Pattern.compile("(?m)^(\\d+)(?:;\\S+)?$");
  private static final Pattern QUEUE_FULL = Pattern.compile("MaxSubmit|MaxJobCount");
  private static final Pattern PASSING =
      Pattern.compile(
          "(?i)unable to contact|timed out|zero bytes|temporarily|try again|connection|standby|transport endpoint");

  private final Client sbatch;
  private final Client squeue;
  private final Client scancel;
  private final long poll;
  private final long outage;
  private final Consumer<String> notes;
  private final ReentrantLock listing = new ReentrantLock(true);
  private final ReentrantLock submitting = new ReentrantLock(true);
  private final long created = System.nanoTime();
  private long askedAt = created;
  private long listedAt = created - 1;
  private long failingSince;
  private boolean failing;
  private Map<String, List<Job>> jobs = Map.of();

  Cluster(Options options, Path inputs, Consumer<String> notes) {
    Optional<Path> folder = options.find(COMMANDS).map(inputs::resolve);
    sbatch = Client.find("sbatch", folder);
    squeue = Client.find("squeue", folder);
    scancel = Client.find("scancel", folder);
    poll = options.get(POLL).toNanos();
    outage = options.get(OUTAGE).toNanos();
    this.notes = notes;
  }

  /** The jobs of this name, in a listing that was asked for after this call began. */
  List<Job> jobsNamed(String name) throws InterruptedException {
    long since = System.nanoTime();
    listing.lockInterruptibly();
    try {
      while (listedAt - since < 0) {
        list();
      }
      return jobs.getOrDefault(name, List.of());
    } finally {
      listing.unlock();
    }
  }

  /**
   * Submits a job, and returns its id. A failed sbatch may have got through, so it is looked for.
   */
  String submit(String name, List<String> arguments) throws InterruptedException {
    submitting.lockInterruptibly();
    try {
      long lastAnswer = System.nanoTime();
      while (true) {
        Client.Reply reply = sbatch.call(arguments);
        Matcher id = JOB_ID.matcher(reply.out());
        if (reply.succeeded() && id.find()) {
          return id.group(1);
        }
        List<Job> accepted = jobsNamed(name);
        if (!accepted.isEmpty()) {
          return accepted.get(0).id();
        }
        String complaint =
            Excerpt.of(reply.complaint().isEmpty() ? reply.out() : reply.complaint());
        if (QUEUE_FULL.matcher(reply.complaint()).find()) {
          notes.accept("waiting for room in the queue: " + complaint);
          lastAnswer = System.nanoTime();
        } else if (!PASSING.matcher(reply.complaint()).find()
            || System.nanoTime() - lastAnswer > outage) {
          throw new RunAbortedException(
              "Slurm refused the job: " + complaint + ". Mend that in [objective], and run again");
        }
      }
    } finally {
      submitting.unlock();
    }
  }

  /** Whether the controller took the request. */
  boolean cancel(String id) throws InterruptedException {
    return scancel.call(List.of(id)).succeeded();
  }

  // Short studies get quick answers; the pause grows to a tenth of the time that a run has lasted.
  private void list() throws InterruptedException {
    long pause = Math.min(poll, Math.max(SHORTEST_PAUSE_NANOS, (askedAt - created) / 10));
    TimeUnit.NANOSECONDS.sleep(askedAt + pause - System.nanoTime());
    askedAt = System.nanoTime();
    Client.Reply reply =
        squeue.call(
            List.of("--me", "--all", "--states=all", "--noheader", "--format=" + Job.FORMAT));
    if (reply.succeeded()) {
      jobs =
          reply
              .out()
              .lines()
              .flatMap(line -> Job.parse(line).stream())
              .collect(Collectors.groupingBy(Job::name));
      listedAt = askedAt;
      failing = false;
    } else if (!failing) {
      failing = true;
      failingSince = askedAt;
      notes.accept("Slurm does not answer; waiting for it: " + Excerpt.of(reply.complaint()));
    } else if (askedAt - failingSince > outage) {
      throw new RunAbortedException(
          "Slurm has not answered for longer than `outage`: %s. Run again once it is back, to pick up the jobs"
              .formatted(Excerpt.of(reply.complaint())));
    }
  }
}
