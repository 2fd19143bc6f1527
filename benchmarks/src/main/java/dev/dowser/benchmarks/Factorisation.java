package dev.dowser.benchmarks;

import dev.dowser.gp.LinearAlgebra;
import java.util.Arrays;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** The factor and inverse that one step of training needs. Add {@code -p algebra=nd4j}. */
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public class Factorisation extends AverageTimeBenchmark {
  @Param({"ejml", "vector"})
  public String algebra;

  @Param({"20", "100", "300", "1000", "2000"})
  public int size;

  private LinearAlgebra provider;
  private double[][] matrix;

  @Setup
  public void fill() {
    provider = Workload.PLUGINS.named(LinearAlgebra.class, algebra);
    provider.load();
    matrix = new double[size][];
    for (int i = 0; i < size; i++) {
      matrix[i] = new double[i + 1];
      for (int j = 0; j <= i; j++) {
        matrix[i][j] = Math.exp((j - i) / (double) size);
      }
    }
  }

  @Benchmark
  public double[][] factorAndInvert() {
    double[][] factor = Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
    if (!provider.factor(factor)) {
      throw new IllegalStateException("the matrix is positive definite");
    }
    return provider.invert(factor);
  }
}
