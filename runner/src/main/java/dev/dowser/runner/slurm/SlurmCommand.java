package dev.dowser.runner.slurm;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dowser.core.RunAbortedException;
import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.runner.program.Executables;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** A Slurm client program: sbatch, squeue or scancel. */
record SlurmCommand(Path program) {
  // Longer tolerates a busy controller; shorter notices a hung client sooner.
  private static final long TIMEOUT_SECONDS = 120;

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
    List<String> command = new ArrayList<>(arguments);
    command.add(0, program.toString());
    ProcessBuilder builder = new ProcessBuilder(command);
    // These would hide jobs from the listing, or change what one submission means.
    builder
        .environment()
        .keySet()
        .removeIf(name -> name.matches("(SQUEUE|SCANCEL)_.*|SBATCH_(WAIT|ARRAY_INX|CLUSTERS)"));
    try {
      Process process = builder.start();
      try {
        process.getOutputStream().close();
        Future<String> stdout = readAsync(process.getInputStream());
        Future<String> stderr = readAsync(process.getErrorStream());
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

  private static Future<String> readAsync(InputStream stream) {
    FutureTask<String> text = new FutureTask<>(() -> new String(stream.readAllBytes(), UTF_8));
    Thread reader = new Thread(text, "dowser-slurm");
    reader.setDaemon(true);
    reader.start();
    return text;
  }
}
