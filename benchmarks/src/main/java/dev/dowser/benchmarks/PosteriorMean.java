package dev.dowser.benchmarks;

import dev.dowser.core.model.Model;
import dev.dowser.core.numerics.Points;
import java.util.Map;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** The posterior mean at 2^20 points, with 100 observations of 6 inputs. */
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public class PosteriorMean extends AverageTimeBenchmark {
  @Param({"rbf", "matern12", "matern32", "matern52", "rational-quadratic"})
  public String kernel;

  @Param({"1", "2"})
  public int threads;

  private Model model;
  private Points points;

  @Setup
  public void fit() {
    Workload workload = Workload.of("hartmann6", 100, 1);
    Map<String, ?> options = Map.of("kernel", kernel);
    model = workload.load(workload.settings().threads(threads).surrogate("gp", options)).model();
    points = Workload.randomPoints(1 << 20, 6, 2);
  }

  @Benchmark
  public double[] vectorised() {
    return model.means(points);
  }
}
