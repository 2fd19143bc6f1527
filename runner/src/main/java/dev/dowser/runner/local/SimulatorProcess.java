package dev.dowser.runner.local;

import dev.dowser.runner.program.Executables;
import dev.dowser.runner.program.RunFolder;
import dev.dowser.runner.program.UserEnvironment;
import java.io.File;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.UUID;
import java.util.concurrent.TimeUnit;

/**
 * A simulator's process. It and all its children have ended when {@link #run} returns.
 *
 * <p>Java cannot give a child a process group, so where there is a bash, it does that. The group
 * holds children whose parents have gone, keeps a terminal's Ctrl-C from failing the trial, and has
 * a leader that records the exit code even if Dowser is killed. The arguments pass through bash
 * untouched.
 */
final class SimulatorProcess {
  private static final Optional<Path> BASH =
      File.separatorChar == '/'
          ? Executables.find("bash", "/bin:/usr/bin:" + Executables.searchPath())
          : Optional.empty();
  private static final String LEADER_FILE = ".dowser-process";

  // The last loop lets helpers such as tee finish writing before what is left is ended. After a
  // SIGTERM it waits for the whole grace period, since a solver may outlive its wrapper script.
  private static final String SUPERVISOR =
      """
      set -m
      (
        set +m
        trap 'dowser_stopped=1' HUP INT TERM
        "$@" 2>>%1$s
        dowser_code=$?
        [ -z "$dowser_stopped" ] || exit 143
        echo $dowser_code >%2$s
        exit $dowser_code
      ) &
      dowser_group=$!
      set +m
      trap '' HUP INT QUIT TERM
      echo $dowser_group "$0" >%3$s
      wait $dowser_group
      dowser_code=$?
      for ((dowser_try = dowser_code == 143 ? 40 : 20; dowser_try > 0; dowser_try--)); do
        kill -0 -- -$dowser_group || exit $dowser_code
        sleep 0.05
      done
      kill -KILL -- -$dowser_group
      exit $dowser_code
      """
          .formatted(RunFolder.STDERR, RunFolder.EXIT, LEADER_FILE);

  private final ProcessBuilder builder;
  private Optional<Process> process = Optional.empty();
  private boolean terminated;

  private SimulatorProcess(ProcessBuilder builder) {
    this.builder = builder;
  }

  /** The exit code, or nothing after a time-out. */
  static OptionalInt run(
      List<String> arguments,
      Map<String, String> environment,
      RunFolder folder,
      Optional<Duration> timeout)
      throws IOException, InterruptedException {
    SimulatorProcess simulator =
        new SimulatorProcess(builder(arguments, environment, folder.path()));
    Thread onExit = new Thread(simulator::terminate, "dowser-stop");
    try {
      Runtime.getRuntime().addShutdownHook(onExit);
      try {
        Process started = simulator.start();
        long millis = timeout.map(Duration::toMillis).orElse(Long.MAX_VALUE);
        return started.waitFor(millis, TimeUnit.MILLISECONDS)
            ? OptionalInt.of(started.exitValue())
            : OptionalInt.empty();
      } finally {
        simulator.terminate();
        Runtime.getRuntime().removeShutdownHook(onExit);
      }
    } catch (IllegalStateException shuttingDown) {
      throw new InterruptedException("Java is shutting down");
    }
  }

  /** Ends a simulator that a killed Dowser left running in a folder, and says if there was one. */
  static boolean terminateOrphan(RunFolder folder) {
    String[] recorded = folder.marker(LEADER_FILE).orElse("").split(" ", -1);
    if (BASH.isEmpty() || recorded.length != 2 || !recorded[0].matches("\\d{1,18}")) {
      return false;
    }
    // The process id may have been reused, so the random name is checked too.
    Optional<ProcessHandle> leader =
        ProcessHandle.of(Long.parseLong(recorded[0]))
            .filter(found -> found.info().commandLine().orElse("").contains(recorded[1]));
    leader.ifPresent(found -> new ProcessTree(found, BASH).terminate());
    return leader.isPresent();
  }

  private synchronized Process start() throws IOException, InterruptedException {
    if (terminated || Thread.interrupted()) {
      throw new InterruptedException();
    }
    Process started = builder.start();
    process = Optional.of(started);
    started.getOutputStream().close();
    return started;
  }

  private synchronized void terminate() {
    terminated = true;
    if (process.isEmpty() || !process.get().isAlive()) {
      return;
    }
    Process root = process.get();
    if (BASH.isPresent()) {
      ProcessTree.await(() -> !root.isAlive() || root.children().findAny().isPresent());
      root.children().forEach(leader -> new ProcessTree(leader, BASH).terminate());
    } else {
      new ProcessTree(root.toHandle(), BASH).terminate();
    }
    ProcessTree.await(() -> !root.isAlive());
    root.destroyForcibly();
  }

  private static ProcessBuilder builder(
      List<String> arguments, Map<String, String> environment, Path folder) {
    List<String> command = new ArrayList<>(arguments);
    command.set(0, folder.resolve(arguments.get(0)).toString());
    // In POSIX mode bash reads no start-up file.
    BASH.ifPresent(
        bash ->
            command.addAll(
                0,
                List.of(
                    bash.toString(), "--posix", "-c", SUPERVISOR, "dowser-" + UUID.randomUUID())));
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectOutput(Redirect.appendTo(folder.resolve(RunFolder.STDOUT).toFile()))
            .redirectError(
                BASH.isPresent()
                    ? Redirect.DISCARD
                    : Redirect.appendTo(folder.resolve(RunFolder.STDERR).toFile()));
    UserEnvironment.restore(builder.environment());
    builder.environment().putAll(environment);
    return builder;
  }
}
