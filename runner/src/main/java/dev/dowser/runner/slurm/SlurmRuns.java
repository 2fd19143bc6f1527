package dev.dowser.runner.slurm;

import dev.dowser.core.Evaluation;
import dev.dowser.core.Objective;
import dev.dowser.core.Outcome;
import dev.dowser.core.RunAbortedException;
import dev.dowser.core.plugin.Option;
import dev.dowser.core.plugin.OptionType;
import dev.dowser.core.plugin.Options;
import dev.dowser.runner.program.Program;
import dev.dowser.runner.program.RunFolder;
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
  private final Consumer<String> notes;

  SlurmRuns(Program program, Cluster cluster, Options options, Consumer<String> notes) {
    this.program = program;
    this.cluster = cluster;
    this.options = options;
    this.notes = notes;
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
      Job job = awaitEnd(submission, files);
      while (job.needsResubmission() && submission.sequence() < MAX_SUBMISSIONS) {
        notes.accept(
            "job %s ended as %s; trial %s is submitted again"
                .formatted(job.id(), job.state(), evaluation.trial()));
        // Slurm might still requeue it, and it would then run twice.
        cluster.cancel(job.id());
        submission = submit(evaluation, submission.sequence() + 1);
        job = awaitEnd(submission, files);
      }
      return outcome(job, files);
    } catch (InterruptedException stop) {
      leaveOrCancel(evaluation, files);
      throw stop;
    }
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
            program.environment(),
            program.arguments(evaluation),
            program.resultFiles());
    try {
      Files.writeString(folder.resolve(JobScript.FILE), script);
    } catch (IOException fault) {
      throw new RunAbortedException(
          "cannot write the job script in " + folder + ": " + fault, fault);
    }
  }

  private Submission sbatch(Evaluation evaluation, Submission submission)
      throws InterruptedException {
    Path folder = program.folder(evaluation).path();
    List<String> arguments = new ArrayList<>(Resources.of(options));
    arguments.addAll(
        List.of(
            "--parsable",
            "--job-name=" + submission.name(),
            "--chdir=" + folder,
            "--output=" + JobScript.LOG,
            "--error=" + JobScript.LOG,
            folder.resolve(JobScript.FILE).toString()));
    return submission.accepted(evaluation, cluster.submit(submission.name(), arguments));
  }

  private Submission reattach(Evaluation evaluation, Submission submission, JobFolder files)
      throws InterruptedException {
    if (submission.id().isPresent()) {
      return submission;
    }
    // The sbatch of a killed Dowser may still be in progress, so poll twice.
    for (int poll = 0; poll < 2; poll++) {
      Optional<String> id =
          cluster.jobsNamed(submission.name()).stream()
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

  private Job awaitEnd(Submission submission, JobFolder files) throws InterruptedException {
    String id = submission.id().orElseThrow();
    Optional<Duration> timeout = options.find(Program.TIMEOUT);
    for (int missedPolls = 0; missedPolls < 2; ) {
      List<Job> jobs = cluster.jobsNamed(submission.name());
      missedPolls = jobs.isEmpty() ? missedPolls + 1 : 0;
      Optional<Job> job =
          jobs.stream()
              .min(
                  Comparator.comparing(Job::isTerminal)
                      .thenComparing(j -> !j.id().equals(files.startedJob().orElse(id))));
      if (job.filter(Job::isTerminal).isPresent()) {
        return job.get();
      }
      if (job.filter(running -> isOverdue(running, timeout)).isPresent()
          && files.exit().isEmpty()) {
        cluster.cancel(job.get().id());
      }
    }
    String state = files.loggedState().orElse(Job.PURGED);
    return new Job(id, state, Duration.ZERO, submission.name());
  }

  private static boolean isOverdue(Job job, Optional<Duration> timeout) {
    return !job.state().equals("COMPLETING")
        && timeout.filter(limit -> job.elapsed().compareTo(limit) > 0).isPresent();
  }

  private Outcome outcome(Job job, JobFolder files) throws InterruptedException {
    RunFolder folder = files.folder();
    Optional<Duration> timeout = options.find(Program.TIMEOUT);
    if (!job.exited()) {
      return isOverdue(job, timeout)
          ? Program.timedOut(folder, timeout.orElseThrow())
          : Program.stopped(folder, "Slurm job " + job.id() + " " + job.describeEnd());
    }
    Optional<JobFolder.Exit> exit = files.awaitExit(options.get(FILE_DELAY));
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
        : Outcome.failed(outcome.failure().orElseThrow() + "; " + JobScript.LOG + ": " + log);
  }

  private void leaveOrCancel(Evaluation evaluation, JobFolder files) throws InterruptedException {
    Optional<String> id = Submission.recorded(evaluation).flatMap(Submission::id);
    if (id.isEmpty() || files.exit().isPresent()) {
      return;
    }
    if (options.get(ON_STOP).equals("cancel") && cluster.cancel(id.get())) {
      Submission.clear(evaluation);
    } else {
      notes.accept(
          "job %s (trial %s) goes on, and the next run picks it up"
              .formatted(id.get(), evaluation.trial()));
    }
  }
}
