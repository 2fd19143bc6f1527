package dev.dowser.benchmarks;

import org.openjdk.jmh.annotations.Benchmark;

/** The sum of {@link PosteriorMean} for RBF in a plain scalar loop, on scaled coordinates. */
public class ScalarMean extends AverageTimeBenchmark {
  private final double[][] points = rows(1 << 20, 2);
  private final double[][] observed = rows(100, 1);
  private final double[] weights = Workload.randomPoints(100, 1, 3).column(0);

  @Benchmark
  public double[] mathExp() {
    double[] means = new double[points.length];
    for (int i = 0; i < means.length; i++) {
      means[i] = meanAt(points[i]);
    }
    return means;
  }

  private double meanAt(double[] x) {
    double sum = 0;
    for (int j = 0; j < weights.length; j++) {
      double squared = 0;
      for (int axis = 0; axis < x.length; axis++) {
        double gap = x[axis] - observed[j][axis];
        squared += gap * gap;
      }
      sum += weights[j] * Math.exp(-squared);
    }
    return sum;
  }

  private static double[][] rows(int count, long seed) {
    return Workload.randomPoints(count, 6, seed).rows().toArray(double[][]::new);
  }
}
