package dev.dowser.benchmarks;

import dev.dowser.core.Trial;
import java.util.Map;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Param;

/** A first likelihood-weighted step on hartmann6 after 100 results, drawing its samples too. */
@Fork(value = 1, jvmArgsAppend = "-Xmx256m")
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public class WeightedStep extends AverageTimeBenchmark {
  @Param({"lcb-lw", "ivr-lw"})
  public String strategy;

  @Param({"default", "1048576"})
  public String samples;

  private final Workload workload = Workload.of("hartmann6", 100, 1);

  @Benchmark
  public Trial first() {
    Map<String, ?> options =
        samples.equals("default") ? Map.of() : Map.of("samples", Integer.parseInt(samples));
    return workload.load(workload.settings().strategy(strategy, options)).ask();
  }
}
