package dev.dowser.benchmarks;

import dev.dowser.core.model.Model;
import java.util.Map;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Warmup;

/** Training on all of 2000 results, with the native algebra if it has been built. */
@Warmup(iterations = 1, time = 1)
@Measurement(iterations = 1, time = 1)
public class ExactFit extends AverageTimeBenchmark {
  private final Workload workload = Workload.of("hartmann6", 2000, 1);

  @Benchmark
  public Model train() {
    Map<String, ?> options = Map.of("kernel", "rbf", "exact-limit", 2000, "training-limit", 2000);
    return workload.load(workload.settings().surrogate("gp", options)).model();
  }
}
