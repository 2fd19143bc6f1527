package dev.dowser.runner.slurm;

import dev.dowser.core.Evaluation;
import dev.dowser.core.Objective;
import dev.dowser.core.Outcome;
import dev.dowser.core.RunAbortedException;
import dev.dowser.core.Study;
import dev.dowser.core.Trial;
import dev.dowser.core.plugin.Option;
import dev.dowser.core.plugin.OptionType;
import dev.dowser.core.plugin.Options;
import dev.dowser.runner.program.Program;
import dev.dowser.runner.program.RunFolder;
import dev.dowser.runner.text.Excerpt;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Runs each trial as a job: submits it or reattaches to it, waits, and reads its result. */
final class SlurmRuns implements Objective {
  private static final Option<Duration> FILE_DELAY =
      Option.of(
              "file-delay",
              OptionType.duration(),
              "How long a finished job's files may take to show on the shared disk")
          .orElse("90s");
  private static final Option<String> ON_STOP =
      Option.of(
              "on-stop",
              OptionType.oneOf("leave", "cancel"),
              "What Ctrl-C does to jobs; those left are picked up by the next run")
          .orElse("leave");
  static final List<Option<?>> OPTIONS = List.of(JobScript.SETUP, ON_STOP, FILE_DELAY);

  // More outlasts repeated pre-emption; fewer gives up sooner on a point that crashes its node.
  private static final int MAX_SUBMISSIONS = 5;

  private final Program program;
  private final Cluster cluster;
  private final Options options;
  private final Study study;
  private final Consumer<String> notes;

  SlurmRuns(Program program, Cluster cluster, Options options, Study study) {
    this.program = program;
    this.cluster = cluster;
    this.options = options;
    this.study = study;
    notes = study.task()::note;
  }

  @Override
  public Outcome evaluate(Evaluation evaluation) throws InterruptedException {
    JobFolder files = new JobFolder(program.folder(evaluation), program.resultFiles());
    try {
      Optional<Submission> recorded = Submission.recorded(evaluation);
      Submission submission =
          recorded.isPresent()
              ? reattach(evaluation, recorded.get(), files)
              : submit(evaluation, 1);
      while (true) {
        Job job = awaitEnd(evaluation, submission, files);
        Optional<Outcome> finished =
            job.wasPreempted() ? finishedInGraceTime(evaluation, job, files) : Optional.empty();
        if (finished.isPresent()) {
          return finished.get();
        }
        if (!job.needsResubmission() || submission.sequence() >= MAX_SUBMISSIONS) {
          return outcome(evaluation, job, files);
        }
        notes.accept(
            "job %s %s; trial %s is submitted again"
                .formatted(job.id(), job.describeEnd(), evaluation.trial()));
        // Slurm might still requeue it, and it would then run twice.
        cluster.cancel(job);
        submission = submit(evaluation, submission.sequence() + 1);
      }
    } catch (InterruptedException stop) {
      // The run calls cancel for a trial that is cancelled.
      if (study.trials().get(evaluation.trial() - 1).status() != Trial.Status.CANCELLED) {
        leaveOrCancel(evaluation, files);
      }
      throw stop;
    }
  }

  // The queue is asked first, since the id in the journal may be missing, or another job's by now.
  @Override
  public void cancel(Evaluation evaluation) throws InterruptedException {
    Optional<Submission> submission = Submission.recorded(evaluation);
    if (submission.isEmpty()) {
      return;
    }
    List<Job> jobs =
        cluster
            .listNow(submission.get(), program.folder(evaluation).path())
            .orElseThrow(() -> notCancelled(evaluation, submission.get()));
    for (Job job : jobs) {
      if (!job.isTerminal() && !job.isRevoked()) {
        if (!cluster.cancel(job)) {
          throw notCancelled(evaluation, submission.get());
        }
        notes.accept("job %s (trial %s) was cancelled".formatted(job.id(), evaluation.trial()));
      }
    }
  }

  private static RunAbortedException notCancelled(Evaluation evaluation, Submission submission) {
    return new RunAbortedException(
        "trial %s is cancelled, but Slurm did not confirm the end of its job; end that with: scancel --name=%s"
            .formatted(evaluation.trial(), submission.name()));
  }

  private Submission submit(Evaluation evaluation, int sequence) throws InterruptedException {
    Submission.clear(evaluation);
    program.prepare(evaluation);
    writeScript(evaluation);
    return sbatch(evaluation, Submission.create(evaluation, sequence));
  }

  private void writeScript(Evaluation evaluation) {
    Path folder = program.folder(evaluation).path();
    String script =
        JobScript.of(
            folder,
            options.find(JobScript.SETUP).orElse(List.of()),
            program,
            program.arguments(evaluation));
    try {
      // It holds the values of `environment`, which may be secret.
      Path file = Files.writeString(folder.resolve(RunFolder.JOB_SCRIPT), "");
      file.toFile().setReadable(false, false);
      file.toFile().setReadable(true, true);
      Files.writeString(file, script);
    } catch (IOException fault) {
      throw new RunAbortedException(
          "cannot write the job script in " + folder + ": " + fault, fault);
    }
  }

  private Submission sbatch(Evaluation evaluation, Submission submission)
      throws InterruptedException {
    Path folder = program.folder(evaluation).path();
    String log = escapeFilenamePattern(folder.resolve(RunFolder.JOB_LOG).toString());
    List<String> arguments = new ArrayList<>(Resources.of(options));
    arguments.addAll(
        List.of(
            "--parsable",
            "--job-name=" + submission.name(),
            "--chdir=" + folder,
            "--output=" + log,
            "--error=" + log,
            folder.resolve(RunFolder.JOB_SCRIPT).toString()));
    return submission.accepted(
        evaluation, cluster.submit(submission, folder, arguments, evaluation::waiting));
  }

  // Slurm expands % in the whole path, the working folder included, unless it holds a backslash.
  private static String escapeFilenamePattern(String path) {
    return path.contains("\\") ? path.replace("\\", "\\\\") : path.replace("%", "%%");
  }

  private Submission reattach(Evaluation evaluation, Submission submission, JobFolder files)
      throws InterruptedException {
    if (submission.id().isPresent()) {
      return submission;
    }
    // The sbatch of a killed Dowser may still be in progress, so poll twice.
    for (int poll = 0; poll < 2; poll++) {
      Optional<String> id =
          cluster.jobsOf(submission, files.folder().path()).stream()
              .map(Job::id)
              .findFirst()
              .or(files::startedJob);
      if (id.isPresent()) {
        return submission.accepted(evaluation, id.get());
      }
    }
    // The study file may have been mended since Slurm refused the job.
    program.prepare(evaluation);
    writeScript(evaluation);
    return sbatch(evaluation, submission);
  }

  private Job awaitEnd(Evaluation evaluation, Submission submission, JobFolder files)
      throws InterruptedException {
    String id = submission.id().orElseThrow();
    Optional<Duration> timeout = options.find(Program.TIMEOUT);
    boolean wasBlocked = false;
    String reason = "";
    for (int missedPolls = 0; missedPolls < 2; ) {
      List<Job> jobs = cluster.jobsOf(submission, files.folder().path());
      Optional<Job> listed =
          jobs.stream()
              .filter(job -> !job.isRevoked())
              .min(
                  Comparator.comparing(Job::isTerminal)
                      .thenComparing(job -> !job.id().equals(files.startedJob().orElse(id))));
      // Between two scheduling cycles, Slurm may show None in place of the last reason.
      String shown = listed.filter(Job::isPending).map(Job::reason).orElse("");
      reason = !shown.equals("None") ? shown : reason.isEmpty() ? "WaitingForScheduling" : reason;
      evaluation.waiting(Excerpt.of(reason));
      if (listed.isEmpty()) {
        // A revoked job runs on another cluster, and only its folder tells when it has ended.
        missedPolls = jobs.isEmpty() || files.hasEnded() ? missedPolls + 1 : 0;
        continue;
      }
      missedPolls = 0;
      Job job = listed.get();
      if (job.isTerminal()) {
        return job;
      }
      if (job.canNeverStart() && wasBlocked) {
        throw withdraw(evaluation, job);
      }
      wasBlocked = job.canNeverStart();
      if (isOverdue(job, timeout) && files.exit().isEmpty()) {
        cluster.cancel(job);
      }
    }
    return Job.unlisted(id, files.loggedState().orElse(Job.PURGED), files.stepWasPreempted());
  }

  private RunAbortedException withdraw(Evaluation evaluation, Job job) throws InterruptedException {
    if (cluster.cancel(job)) {
      Submission.clear(evaluation);
    }
    return new RunAbortedException(
        "Slurm will never start job %s in partition %s: %s. Mend %s in [objective], and run again"
            .formatted(
                job.id(),
                job.partition(),
                job.reason(),
                job.reason().matches(".*(Time|Wall).*")
                    ? "`time` or `partition`"
                    : "what it asks for"));
  }

  // Slurm may list a job as pre-empted though its program finished within the grace time.
  private Optional<Outcome> finishedInGraceTime(Evaluation evaluation, Job job, JobFolder files)
      throws InterruptedException {
    Duration delay =
        job.state().equals("COMPLETED") || files.exit().isPresent()
            ? options.get(FILE_DELAY)
            : Duration.ZERO;
    Optional<Outcome> outcome =
        files
            .awaitExit(delay)
            .filter(exit -> exit.code() == 0 && files.isVisible(exit))
            .map(exit -> program.outcome(files.folder(), 0))
            .filter(result -> result.failure().isEmpty());
    if (outcome.isPresent()) {
      notes.accept(
          "job %s was pre-empted, but its program ended with exit code 0; trial %s keeps its result"
              .formatted(job.id(), evaluation.trial()));
    }
    return outcome;
  }

  private static boolean isOverdue(Job job, Optional<Duration> timeout) {
    return !job.state().equals("COMPLETING")
        && timeout.filter(limit -> job.elapsed().compareTo(limit) > 0).isPresent();
  }

  private Outcome outcome(Evaluation evaluation, Job job, JobFolder files)
      throws InterruptedException {
    RunFolder folder = files.folder();
    Optional<Duration> timeout = options.find(Program.TIMEOUT);
    if (!job.exited() || job.wasPreempted()) {
      return isOverdue(job, timeout)
          ? Program.timedOut(folder, timeout.orElseThrow())
          : Program.stopped(folder, "Slurm job " + job.id() + " " + job.describeEnd());
    }
    Optional<JobFolder.Exit> exit = files.awaitExit(options.get(FILE_DELAY));
    Optional<String> setupFailure = files.setupFailure();
    if (setupFailure.isPresent()) {
      Submission.clear(evaluation);
      String log = files.log();
      throw new RunAbortedException(
          "`setup` failed in job %s %s%s. Mend it, or add `|| true` to a line that may fail, and run again"
              .formatted(
                  job.id(),
                  Excerpt.of(setupFailure.get()),
                  log.isEmpty() ? "" : "; it said: " + log));
    }
    if (exit.isEmpty()) {
      String hint =
          files.startedJob().isEmpty()
              ? ", nor a sign that it started: do the nodes share this folder?"
              : "";
      return Program.stopped(
          folder,
          "Slurm job %s %s, and left no exit code%s".formatted(job.id(), job.describeEnd(), hint));
    }
    if (exit.get().code() == 0 && !files.isVisible(exit.get())) {
      throw new RunAbortedException(
          "job %s has finished, but its files in %s are still incomplete; raise `file-delay`, and run again"
              .formatted(job.id(), folder.path()));
    }
    Outcome outcome = program.outcome(folder, exit.get().code());
    String log = outcome.failure().isPresent() ? files.log() : "";
    return log.isEmpty()
        ? outcome
        : Outcome.failed(outcome.failure().orElseThrow() + "; " + RunFolder.JOB_LOG + ": " + log);
  }

  private void leaveOrCancel(Evaluation evaluation, JobFolder files) throws InterruptedException {
    Optional<Submission> recorded = Submission.recorded(evaluation);
    Optional<String> id = recorded.flatMap(Submission::id);
    if (id.isEmpty() || files.exit().isPresent()) {
      return;
    }
    Job job =
        cluster.lastListed(recorded.orElseThrow(), files.folder().path()).stream()
            .filter(listed -> listed.id().equals(id.get()) && !listed.isRevoked())
            .findFirst()
            .orElse(Job.unlisted(id.get(), "PENDING", false));
    if (options.get(ON_STOP).equals("cancel") && cluster.cancel(job)) {
      Submission.clear(evaluation);
    } else {
      notes.accept(
          "job %s (trial %s) goes on, and the next run picks it up"
              .formatted(id.get(), evaluation.trial()));
    }
  }
}
