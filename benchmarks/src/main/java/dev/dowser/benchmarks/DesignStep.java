package dev.dowser.benchmarks;

import dev.dowser.analysis.RobustDesign;
import dev.dowser.core.Journal;
import dev.dowser.core.RunPlan;
import dev.dowser.core.StopReason;
import dev.dowser.core.Study;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Setup;

/** The last steps of the cantilever's 80 runs, each with its fits, and the recommendation. */
public class DesignStep extends AverageTimeBenchmark {
  // Two rounds of the strategy's turns, which hold a comparison of all kernels too.
  private static final int STEPS = 12;

  private final DesignProblems.Case problem = DesignProblems.cantilever();
  private List<Journal.Entry> entries = List.of();

  @Setup(Level.Trial)
  public void run() {
    Journal journal = Journal.inMemory();
    study(journal).run(RunPlan.budget(problem.budget() - STEPS), problem::simulate);
    entries = journal.readFrom(0);
  }

  @Benchmark
  @OperationsPerInvocation(STEPS)
  public StopReason step() {
    return reopened().run(RunPlan.budget(problem.budget()), problem::simulate);
  }

  @Benchmark
  public RobustDesign recommendation() {
    return RobustDesign.of(reopened());
  }

  private Study reopened() {
    Journal copy = Journal.inMemory();
    try (Journal.Writer writer = copy.lock()) {
      writer.append(entries);
    }
    return study(copy);
  }

  private Study study(Journal journal) {
    return problem.study().get().plugins(Workload.PLUGINS).threads(1).journal(journal).build();
  }
}
