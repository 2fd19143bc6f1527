package dev.dowser.gp.kernel;

import dev.dowser.core.simd.Vectors;
import dev.dowser.gp.Kernel;
import java.util.List;
import java.util.random.RandomGenerator;

/** The squared exponential (RBF) kernel: k = exp(-z), with z = r² / 2. */
public final class Rbf implements Kernel {
  @Override
  public String name() {
    return "rbf";
  }

  @Override
  public List<String> aliases() {
    return List.of("squared-exponential");
  }

  @Override
  public String summary() {
    return "Squared exponential: infinitely smooth functions";
  }

  @Override
  public double stretch() {
    return 0.5;
  }

  @Override
  public void correlateWithSlopes(double[] z, double[] slopes, int n) {
    Vectors.expNegative(z, n);
    for (int i = 0; i < n; i++) {
      slopes[i] = -z[i];
    }
  }

  @Override
  public void correlate(double[] z, double[] scratch, int n) {
    Vectors.expNegative(z, n);
  }

  @Override
  public void accumulate(double[] sums, double weight, double[] z, double[] scratch, int n) {
    Vectors.addExpNegative(sums, weight, z, n);
  }

  @Override
  public double drawFrequencyScale(RandomGenerator random) {
    return Math.sqrt(2);
  }
}
