package dev.dowser.gp.training;

import dev.dowser.gp.Kernel;
import dev.dowser.gp.kernel.Covariance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * The hyperparameters of one kernel, with their priors. Their values are held in one vector, theta:
 * the log of each length scale, the log signal variance, the log noise variance, the skew of the
 * warp, and the coefficient of each feature in the log of the noise variance.
 */
public final class Hyperparameters {
  // The kernel's values are good to about 1e-14, so learned noise stays above this share of signal.
  private static final double NUGGET = 1e-12;

  // A wider prior lets the noise vary more from place to place, and overfits few results sooner.
  private static final Hyperprior NOISE_COEFFICIENT = new Hyperprior(0, 0.7, -5, 5, 0);

  private final Kernel kernel;
  private final int[] categories;
  private final List<Hyperprior> hyperpriors;

  private Hyperparameters(Kernel kernel, int[] categories, List<Hyperprior> hyperpriors) {
    this.kernel = kernel;
    this.categories = categories;
    this.hyperpriors = hyperpriors;
  }

  /** Noise of one variance everywhere; {@code categories} is as in {@link Covariance}. */
  public static Hyperparameters of(
      Kernel kernel,
      int[] categories,
      List<Hyperprior> logLengths,
      Hyperprior logSignal,
      Hyperprior logNoise,
      Hyperprior skew) {
    List<Hyperprior> hyperpriors = new ArrayList<>(logLengths);
    hyperpriors.addAll(List.of(logSignal, logNoise, skew));
    return new Hyperparameters(kernel, categories, hyperpriors);
  }

  /**
   * These hyperparameters with noise that depends on some features, and the skew fixed as in theta.
   */
  public Hyperparameters withNoiseFeatures(int count, double[] theta) {
    List<Hyperprior> more = new ArrayList<>(hyperpriors);
    more.set(skewIndex(), Hyperprior.fixed(theta[skewIndex()]));
    more.addAll(Collections.nCopies(count, NOISE_COEFFICIENT));
    return new Hyperparameters(kernel, categories, more);
  }

  public Kernel kernel() {
    return kernel;
  }

  public List<Hyperprior> hyperpriors() {
    return hyperpriors;
  }

  public double[] start() {
    return hyperpriors.stream().mapToDouble(Hyperprior::start).toArray();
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
    return hyperpriors.get(noiseIndex()).isFixed()
            && Math.exp(theta[noiseIndex()]) > NUGGET * signal
        ? 0
        : NUGGET * signal;
  }

  /** Minus the log of the prior density, up to a constant; adds its gradient. */
  public double penalty(double[] theta, double[] gradient) {
    double sum = 0;
    for (int i = 0; i < hyperpriors.size(); i++) {
      Hyperprior prior = hyperpriors.get(i);
      double z = (theta[i] - prior.mean()) / prior.sd();
      sum += z * z / 2;
      gradient[i] += z / prior.sd();
    }
    return sum;
  }
}
