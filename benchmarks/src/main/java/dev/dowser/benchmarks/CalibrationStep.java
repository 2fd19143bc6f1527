package dev.dowser.benchmarks;

import dev.dowser.analysis.Posterior;
import dev.dowser.core.Evaluation;
import dev.dowser.core.Journal;
import dev.dowser.core.Outcome;
import dev.dowser.core.Point;
import dev.dowser.core.Problem;
import dev.dowser.core.RunPlan;
import dev.dowser.core.Study;
import dev.dowser.core.StudyBuilder;
import dev.dowser.core.Trial;
import dev.dowser.core.task.Observed;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** A step, and the posterior, after 200 runs of ringing6 with a curve of some length. */
@Fork(value = 1, jvmArgsAppend = "-Xmx512m")
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public class CalibrationStep extends AverageTimeBenchmark {
  private static final int RUNS = 200;

  @Param({"1000", "10000"})
  public int points;

  private double[] places;
  private StudyBuilder settings;
  private List<Journal.Entry> entries;

  @Setup
  public void run() {
    Problem problem = Workload.PLUGINS.named(Problem.class, "ringing6");
    places = IntStream.range(0, points).mapToDouble(i -> 6.0 * i / (points - 1)).toArray();
    SplittableRandom random = new SplittableRandom(1);
    double[] data =
        Arrays.stream(curve(problem.solutions().get(0)))
            .map(y -> y + 0.05 * random.nextGaussian())
            .toArray();
    Journal journal = Journal.inMemory();
    settings =
        Study.posterior(problem.space())
            .observed(Observed.of("curve", data).sd(0.05))
            .plugins(Workload.PLUGINS)
            .threads(1)
            .journal(journal);
    settings.build().run(RunPlan.budget(RUNS), this::simulate);
    entries = journal.readFrom(0);
  }

  /** A study that has just taken a step, as one has in the middle of a run. */
  @State(Scope.Thread)
  public static class Running {
    private Study study;

    @Setup(Level.Invocation)
    public void step(CalibrationStep benchmark) {
      study = benchmark.reopened();
      study.run(RunPlan.budget(RUNS + 1), benchmark::simulate);
    }
  }

  @Benchmark
  public Trial nextStep(Running running) {
    return running.study.ask();
  }

  @Benchmark
  public Trial resumedStep() {
    return reopened().ask();
  }

  @Benchmark
  public List<String> posterior() {
    return Posterior.of(reopened()).warnings();
  }

  private Study reopened() {
    Journal copy = Journal.inMemory();
    try (Journal.Writer writer = copy.lock()) {
      writer.append(entries);
    }
    return settings.journal(copy).build();
  }

  private Outcome simulate(Evaluation run) {
    return Outcome.of("curve", curve(run.point()));
  }

  private double[] curve(Point point) {
    double[] x = point.reals();
    return Arrays.stream(places)
        .map(t -> x[0] * Math.exp(-x[1] * t) * Math.cos(x[2] * t + x[3]) + x[4] + x[5] * t)
        .toArray();
  }
}
