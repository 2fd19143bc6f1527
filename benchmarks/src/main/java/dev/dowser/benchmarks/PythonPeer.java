package dev.dowser.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dowser.core.numerics.Points;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.util.Arrays;
import java.util.Objects;

/** Runs a job of peers.py. Tables go in as JSON; the time and the numbers come out, one a line. */
record PythonPeer(String interpreter) {
  TimedResult run(String job, Points... tables) throws IOException, InterruptedException {
    ProcessBuilder builder = new ProcessBuilder(interpreter, "-c", script(), job);
    builder.environment().put("OMP_NUM_THREADS", "1");
    builder.environment().put("OPENBLAS_NUM_THREADS", "1");
    builder.environment().put("OPENTURNS_NUM_THREADS", "1");
    Process process = builder.redirectError(ProcessBuilder.Redirect.INHERIT).start();
    try (Writer input = process.outputWriter(UTF_8)) {
      for (Points table : tables) {
        input.write(Arrays.deepToString(table.rows().toArray()) + "\n");
      }
    }
    double[] printed =
        process.inputReader(UTF_8).lines().mapToDouble(Double::parseDouble).toArray();
    if (process.waitFor() != 0) {
      throw new IOException(
          job + " failed; install python3-sklearn, python3-scipy and python3-openturns");
    }
    return new TimedResult(printed[0], Arrays.copyOfRange(printed, 1, printed.length));
  }

  private static String script() throws IOException {
    try (InputStream source = PythonPeer.class.getResourceAsStream("peers.py")) {
      return new String(Objects.requireNonNull(source).readAllBytes(), UTF_8);
    }
  }
}
