package dev.dowser.runner.local;

import dev.dowser.core.Evaluation;
import dev.dowser.core.Objective;
import dev.dowser.core.Outcome;
import dev.dowser.core.RunAbortedException;
import dev.dowser.core.Study;
import dev.dowser.core.Trial;
import dev.dowser.runner.program.Executables;
import dev.dowser.runner.program.Program;
import dev.dowser.runner.program.RunFolder;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Runs the program for each trial. After a kill of Dowser, a run that went on to succeed gives its
 * result, and one that is still running is terminated and started again.
 */
final class LocalRuns implements Objective {
  private static final String ATTEMPT_FILE = ".dowser-attempt";

  // HUP, INT, QUIT, KILL and TERM, and Ctrl-C on Windows.
  private static final Set<Integer> SIGNAL_EXIT_CODES = Set.of(129, 130, 131, 137, 143, 0xC000013A);

  // Longer is surer to tell a shutdown from a killed simulator, and delays recording the latter.
  private static final long SIGNAL_GRACE_MILLIS = 2000;

  private final Program program;
  private final Optional<Duration> timeout;
  private final Study study;
  private final Set<Integer> pendingAtStart;

  LocalRuns(Program program, Optional<Duration> timeout, Study study) {
    this.program = program;
    this.timeout = timeout;
    this.study = study;
    // The folder of any other trial belongs to a journal that has since been deleted.
    pendingAtStart =
        study.trials().stream()
            .filter(trial -> trial.status() == Trial.Status.PENDING)
            .map(Trial::number)
            .collect(Collectors.toUnmodifiableSet());
  }

  @Override
  public Outcome evaluate(Evaluation evaluation) throws InterruptedException {
    RunFolder folder = program.folder(evaluation);
    if (SimulatorProcess.terminateOrphan(folder)) {
      note(evaluation, "was still running without Dowser; it was stopped, and runs again");
    }
    Optional<Outcome> earlier = finishedEarlier(evaluation, folder);
    if (earlier.isPresent()) {
      note(evaluation, "finished while Dowser was away; its result was read from its folder");
      return earlier.get();
    }
    List<String> arguments = program.arguments(evaluation);
    program.prepare(evaluation);
    OptionalInt exitCode;
    try {
      Files.writeString(folder.path().resolve(ATTEMPT_FILE), attemptKey(evaluation) + "\n");
      exitCode = SimulatorProcess.run(arguments, environment(), folder, timeout);
    } catch (IOException fault) {
      awaitInterrupt();
      throw new RunAbortedException(
          "cannot start " + arguments.get(0) + " in " + folder.path() + ": " + fault, fault);
    }
    if (exitCode.isEmpty()) {
      return Program.timedOut(folder, timeout.orElseThrow());
    }
    if (SIGNAL_EXIT_CODES.contains(exitCode.getAsInt())) {
      awaitInterrupt();
    }
    return program.outcome(folder, exitCode.getAsInt());
  }

  @Override
  public void cancel(Evaluation evaluation) {
    if (SimulatorProcess.terminateOrphan(program.folder(evaluation))) {
      note(evaluation, "was still running without Dowser, and was stopped");
    }
  }

  private Map<String, String> environment() {
    Map<String, String> environment = new HashMap<>(program.environment());
    if (!program.searchPathPrefix().isEmpty()) {
      environment.put(
          "PATH",
          String.join(File.pathSeparator, program.searchPathPrefix())
              + File.pathSeparator
              + environment.getOrDefault("PATH", Executables.searchPath()));
    }
    return environment;
  }

  private Optional<Outcome> finishedEarlier(Evaluation evaluation, RunFolder folder) {
    if (pendingAtStart.contains(evaluation.trial())
        && folder.marker(ATTEMPT_FILE).equals(Optional.of(attemptKey(evaluation)))
        && folder.marker(RunFolder.EXIT).equals(Optional.of("0"))) {
      return Optional.of(program.outcome(folder, 0)).filter(o -> o.failure().isEmpty());
    }
    return Optional.empty();
  }

  // A signal to all processes, as at a shutdown, may end the simulator before it reaches Dowser.
  private static void awaitInterrupt() throws InterruptedException {
    Thread.sleep(SIGNAL_GRACE_MILLIS);
  }

  private static String attemptKey(Evaluation evaluation) {
    return evaluation.attempt() + " " + evaluation.seed() + " " + evaluation.point().hashCode();
  }

  private void note(Evaluation evaluation, String what) {
    study.task().note("trial " + evaluation.trial() + " " + what);
  }
}
