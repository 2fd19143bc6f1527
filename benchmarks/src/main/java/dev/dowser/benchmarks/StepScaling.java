package dev.dowser.benchmarks;

import dev.dowser.core.Point;
import dev.dowser.core.Problem;
import dev.dowser.core.Space;
import dev.dowser.core.Trial;
import dev.dowser.core.task.Goal;
import java.util.Arrays;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** How a first step of the default optimiser grows with the results and the inputs. */
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public class StepScaling extends AverageTimeBenchmark {
  @Param({"100", "1000"})
  public int results;

  @Param({"6", "60"})
  public int inputs;

  private Workload workload;

  @Setup
  public void draw() {
    Space.Builder space = Space.builder();
    for (int axis = 1; axis <= inputs; axis++) {
      space.real("x" + axis, 0, 1);
    }
    workload = Workload.of(new SumOfSines(space.build()), results, 1);
  }

  @Benchmark
  public Trial first() {
    return workload.load(workload.settings()).ask();
  }

  private record SumOfSines(Space space) implements Problem {
    @Override
    public String name() {
      return "waves";
    }

    @Override
    public String summary() {
      return "A sine along every axis";
    }

    @Override
    public Goal goal() {
      return Goal.MINIMIZE;
    }

    @Override
    public double value(Point point) {
      return Arrays.stream(point.reals()).map(x -> Math.sin(6 * x)).sum();
    }
  }
}
