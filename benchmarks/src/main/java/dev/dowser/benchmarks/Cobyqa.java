package dev.dowser.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.ToDoubleFunction;

/** SciPy's COBYQA with restarts, in a Python process that asks this one for every value. */
final class Cobyqa implements AutoCloseable {
  private final BufferedReader points;
  private final PrintWriter values;

  Cobyqa(String interpreter) throws IOException {
    try (InputStream source = Cobyqa.class.getResourceAsStream("cobyqa.py")) {
      String script = new String(Objects.requireNonNull(source).readAllBytes(), UTF_8);
      ProcessBuilder builder = new ProcessBuilder(interpreter, "-c", script);
      builder.environment().put("OPENBLAS_NUM_THREADS", "1");
      Process process = builder.redirectError(ProcessBuilder.Redirect.INHERIT).start();
      points = process.inputReader(UTF_8);
      values = new PrintWriter(process.outputWriter(UTF_8), true);
    }
  }

  /** The point with the lowest value that it sees, within ±{@code bound} on every axis. */
  double[] minimize(
      ToDoubleFunction<double[]> function, int dimension, double bound, int budget, long seed) {
    values.println(dimension + " " + bound + " " + seed);
    double[] best = new double[dimension];
    double lowest = Double.POSITIVE_INFINITY;
    for (int run = 1; run <= budget; run++) {
      double[] x = nextPoint();
      double value = function.applyAsDouble(x);
      if (value < lowest) {
        lowest = value;
        best = x;
      }
      values.println(run < budget ? Double.toString(value) : "end");
    }
    return best;
  }

  @Override
  public void close() {
    values.close();
  }

  private double[] nextPoint() {
    try {
      String line = points.readLine();
      if (line == null) {
        throw new IOException("COBYQA failed; it needs SciPy 1.14 or later");
      }
      return Arrays.stream(line.split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
