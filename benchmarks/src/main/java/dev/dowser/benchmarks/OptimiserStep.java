package dev.dowser.benchmarks;

import dev.dowser.core.Study;
import dev.dowser.core.Trial;
import java.util.List;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** A step of the default optimiser, fit and choice, after n results at random points. */
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public class OptimiserStep extends AverageTimeBenchmark {
  private static final int DATA_SETS = 8;
  private static final int STEPS = 10;

  @Param({"ackley2:50", "hartmann6:100", "hartmann6:300"})
  public String problemAndSize;

  private List<Workload> workloads;
  private int calls;

  @Setup
  public void draw() {
    int colon = problemAndSize.indexOf(':');
    String problem = problemAndSize.substring(0, colon);
    int size = Integer.parseInt(problemAndSize.substring(colon + 1));
    workloads = IntStream.range(0, DATA_SETS).mapToObj(s -> Workload.of(problem, size, s)).toList();
  }

  /** The costliest step: nothing is known of the hyperparameters yet. */
  @Benchmark
  public Trial first() {
    Workload workload = workloads.get(calls++ % DATA_SETS);
    return workload.load(workload.settings()).ask();
  }

  /** The mean of that step and the nine after it. */
  @Benchmark
  @OperationsPerInvocation(STEPS)
  public Study meanOfTen() {
    Workload workload = workloads.get(calls++ % DATA_SETS);
    Study study = workload.load(workload.settings());
    study.run(workload.results().size() + STEPS, workload.problem()::value);
    return study;
  }
}
