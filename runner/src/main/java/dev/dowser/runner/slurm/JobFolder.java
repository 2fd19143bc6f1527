package dev.dowser.runner.slurm;

import dev.dowser.runner.program.ResultFile;
import dev.dowser.runner.program.RunFolder;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a job wrote on another machine, which a shared disk may show late or in part. */
record JobFolder(RunFolder folder, List<ResultFile> resultFiles) {
  private static final Pattern CANCEL_NOTICE =
      Pattern.compile(
          "JOB \\d+ .*CANCELLED AT \\S+(?: DUE TO (TIME LIMIT|PREEMPTION|NODE FAILURE))?");

  // What srun prints when only its step is ended. Before Slurm gave a cause, it printed none.
  private static final Pattern STEP_PREEMPTED =
      Pattern.compile(
          "\\*\\*\\* STEP \\d+\\.\\d+ ON \\S+ CANCELLED AT \\S+(?: DUE TO PREEMPTION)? \\*\\*\\*");

  /** The exit code, and the size that each result file had then, or -1 if it was missing. */
  record Exit(int code, List<Long> sizes) {}

  /** The id of the job that has started here. */
  Optional<String> startedJob() {
    return folder.marker(JobScript.STARTED);
  }

  /**
   * Waits, up to the timeout, for the exit code and, after a success, for complete result files.
   */
  Optional<Exit> awaitExit(Duration timeout) throws InterruptedException {
    long deadline = System.nanoTime() + timeout.toNanos();
    for (long pause = 20; ; pause = Math.min(2 * pause, 2000)) {
      Optional<Exit> exit = exit();
      if (setupFailure().isPresent()
          || exit.filter(e -> e.code != 0 || (!e.sizes.contains(-1L) && isVisible(e))).isPresent()
          || System.nanoTime() - deadline > 0) {
        return exit;
      }
      Thread.sleep(pause);
    }
  }

  /** Whether each result file is as long here as it was on the node. */
  boolean isVisible(Exit exit) {
    for (int i = 0; i < Math.min(resultFiles.size(), exit.sizes.size()); i++) {
      if (resultFiles.get(i).size(folder.path()) < exit.sizes.get(i)) {
        return false;
      }
    }
    return true;
  }

  /** The state of a job that Slurm ended and has since purged, from its notice in the log. */
  Optional<String> loggedState() {
    Matcher notice = CANCEL_NOTICE.matcher(log());
    if (!notice.find()) {
      return Optional.empty();
    }
    return Optional.of(
        switch (String.valueOf(notice.group(1))) {
          case "TIME LIMIT" -> "TIMEOUT";
          case "PREEMPTION" -> "PREEMPTED";
          case "NODE FAILURE" -> "NODE_FAIL";
          default -> "CANCELLED";
        });
  }

  /**
   * Whether srun was ended from outside while the script went on, as at the start of a grace time.
   */
  boolean stepWasPreempted() {
    return exit().filter(exit -> exit.code == 143).isPresent()
        && folder.file(RunFolder.STDERR).contains(STEP_PREEMPTED);
  }

  /** Whether the script or Slurm has recorded an end here. */
  boolean hasEnded() {
    return exit().isPresent() || setupFailure().isPresent() || loggedState().isPresent();
  }

  /** Which set-up line failed, and how. */
  Optional<String> setupFailure() {
    return folder
        .marker(RunFolder.EXIT)
        .filter(line -> line.startsWith(JobScript.SETUP_FAILED))
        .map(line -> line.substring(JobScript.SETUP_FAILED.length()).strip());
  }

  /** The last lines that Slurm and the set-up printed. */
  String log() {
    return folder.file(Path.of(RunFolder.JOB_LOG)).tail();
  }

  Optional<Exit> exit() {
    // Listing a folder clears NFS's cache of failed look-ups in it.
    if (folder.path().toFile().list() == null) {
      return Optional.empty();
    }
    return folder
        .marker(RunFolder.EXIT)
        .filter(line -> line.matches("\\d{1,3}(?: -?\\d{1,18})*+"))
        .map(line -> Arrays.stream(line.split(" ", -1)).map(Long::valueOf).toList())
        .map(numbers -> new Exit(numbers.get(0).intValue(), numbers.subList(1, numbers.size())));
  }
}
