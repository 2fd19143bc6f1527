package dev.dowser.gp.training;

import dev.dowser.gp.Kernel;
import dev.dowser.gp.kernel.Covariance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * A kernel with beliefs about its hyperparameters. These are held in one vector: the log of each
 * length scale, the log signal variance, the log noise variance, the skew of the warp, and the
 * coefficient of each feature in the log of the noise variance.
 */
public final class Hypothesis {
  // The kernel's values are good to about 1e-14, so learned noise stays above this share of signal.
  private static final double NUGGET = 1e-12;
  private static final Belief NOISE_COEFFICIENT = new Belief(0, 0.7, -5, 5, 0);

  private final Kernel kernel;
  private final int[] categories;
  private final List<Belief> beliefs;

  private Hypothesis(Kernel kernel, int[] categories, List<Belief> beliefs) {
    this.kernel = kernel;
    this.categories = categories;
    this.beliefs = beliefs;
  }

  /** Noise of one variance everywhere; {@code categories} is as in {@link Covariance}. */
  public static Hypothesis of(
      Kernel kernel,
      int[] categories,
      List<Belief> logLengths,
      Belief logSignal,
      Belief logNoise,
      Belief skew) {
    List<Belief> beliefs = new ArrayList<>(logLengths);
    beliefs.addAll(List.of(logSignal, logNoise, skew));
    return new Hypothesis(kernel, categories, beliefs);
  }

  /** This hypothesis with noise that depends on some features, and the skew fixed as in theta. */
  public Hypothesis withNoiseFeatures(int count, double[] theta) {
    List<Belief> more = new ArrayList<>(beliefs);
    more.set(skewIndex(), Belief.fixed(theta[skewIndex()]));
    more.addAll(Collections.nCopies(count, NOISE_COEFFICIENT));
    return new Hypothesis(kernel, categories, more);
  }

  public Kernel kernel() {
    return kernel;
  }

  public List<Belief> beliefs() {
    return beliefs;
  }

  public double[] start() {
    return beliefs.stream().mapToDouble(Belief::start).toArray();
  }

  public int signalIndex() {
    return categories.length;
  }

  public int noiseIndex() {
    return categories.length + 1;
  }

  public int skewIndex() {
    return categories.length + 2;
  }

  public int firstNoiseCoefficient() {
    return categories.length + 3;
  }

  public Covariance covariance(double[] theta) {
    double[] lengths = new double[categories.length];
    Arrays.setAll(lengths, axis -> Math.exp(theta[axis]));
    return new Covariance(kernel, lengths, Math.exp(theta[signalIndex()]), categories);
  }

  /** The noise variance where the features have these values, without the nugget. */
  public double noise(double[] theta, double[] features) {
    double log = theta[noiseIndex()];
    for (int i = 0; i < features.length; i++) {
      log += theta[firstNoiseCoefficient() + i] * features[i];
    }
    return Math.exp(log);
  }

  /** What is added to the noise to keep the covariances positive definite. */
  public double nugget(double[] theta) {
    double signal = Math.exp(theta[signalIndex()]);
    return beliefs.get(noiseIndex()).isFixed() && Math.exp(theta[noiseIndex()]) > NUGGET * signal
        ? 0
        : NUGGET * signal;
  }

  /** Minus the log of the prior density, up to a constant; adds its gradient. */
  public double penalty(double[] theta, double[] gradient) {
    double sum = 0;
    for (int i = 0; i < beliefs.size(); i++) {
      Belief belief = beliefs.get(i);
      double z = (theta[i] - belief.mean()) / belief.sd();
      sum += z * z / 2;
      gradient[i] += z / belief.sd();
    }
    return sum;
  }
}
