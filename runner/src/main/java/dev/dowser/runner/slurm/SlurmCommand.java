package dev.dowser.runner.slurm;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dowser.core.RunAbortedException;
import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.runner.program.Executables;
import dev.dowser.runner.program.UserEnvironment;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;

/** A Slurm client program: sbatch, squeue or scancel. */
record SlurmCommand(Path program) {
  // Longer tolerates a busy controller; shorter notices a hung client sooner. It must exceed the
  // 120 s for which sbatch itself retries when the controller is full.
  private static final long TIMEOUT_SECONDS = 300;

  /** The output and exit code of one call. The code is -1 after a time-out. */
  record Reply(int exitCode, String stdout, String stderr) {
    boolean succeeded() {
      return exitCode == 0;
    }
  }

  static SlurmCommand find(String name, Optional<Path> folder) {
    return new SlurmCommand(
        folder
            .map(given -> Executables.in(given.toString(), name))
            .orElseGet(() -> Executables.find(name, Executables.searchPath()))
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        folder.isPresent() ? Cluster.SLURM_BIN.name() : "runner",
                        "cannot find Slurm's %s in %s; run Dowser on a login node, or set `%s` to its folder"
                            .formatted(
                                name,
                                folder.map(Path::toString).orElse("the PATH"),
                                Cluster.SLURM_BIN.name()))));
  }

  Reply call(List<String> arguments) throws InterruptedException {
    return call(arguments, line -> {});
  }

  /**
   * Calls the program, and passes on each line of standard error as it comes, on another thread.
   */
  Reply call(List<String> arguments, Consumer<String> errorLines) throws InterruptedException {
    List<String> command = new ArrayList<>(arguments);
    command.add(0, program.toString());
    ProcessBuilder builder = new ProcessBuilder(command);
    UserEnvironment.restore(builder.environment());
    SlurmEnvironment.clean(builder.environment());
    try {
      Process process = builder.start();
      try {
        process.getOutputStream().close();
        Future<String> stdout = readAsync(process.getInputStream(), line -> {});
        Future<String> stderr = readAsync(process.getErrorStream(), errorLines);
        String output = stdout.get(TIMEOUT_SECONDS, TimeUnit.SECONDS);
        String errors = stderr.get(TIMEOUT_SECONDS, TimeUnit.SECONDS);
        return new Reply(process.waitFor(), output, errors.strip());
      } catch (TimeoutException | ExecutionException timedOut) {
        return new Reply(-1, "", program.getFileName() + " timed out");
      } finally {
        process.destroyForcibly();
      }
    } catch (IOException fault) {
      throw new RunAbortedException("cannot run " + program + ": " + fault.getMessage(), fault);
    }
  }

  private static Future<String> readAsync(InputStream stream, Consumer<String> listener) {
    FutureTask<String> text =
        new FutureTask<>(
            () -> {
              StringBuilder all = new StringBuilder();
              try (BufferedReader lines =
                  new BufferedReader(new InputStreamReader(stream, UTF_8))) {
                for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                  listener.accept(line);
                  all.append(line).append('\n');
                }
              }
              return all.toString();
            });
    Thread reader = new Thread(text, "dowser-slurm");
    reader.setDaemon(true);
    reader.start();
    return text;
  }
}
