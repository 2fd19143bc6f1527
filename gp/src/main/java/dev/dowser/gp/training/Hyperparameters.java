package dev.dowser.gp.training;

import dev.dowser.core.simd.Vectors;
import dev.dowser.gp.Kernel;
import dev.dowser.gp.kernel.Covariance;
import dev.dowser.gp.kernel.DerivedAxes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;

/**
 * The hyperparameters of one kernel, with their priors. Their values are held in one vector, theta:
 * the log of each length scale, the log signal variance, the log noise variance, the skew of the
 * warp, the weights of the {@link Structure}, and the coefficient of each feature in the log of the
 * noise variance.
 */
public final class Hyperparameters {
  // The kernel's values are good to about 1e-14, so learned noise stays above this share of signal.
  private static final double NUGGET = 1e-12;

  // A wider prior lets the noise vary more from place to place, and overfits few results sooner.
  private static final Hyperprior NOISE_COEFFICIENT = new Hyperprior(0, 0.7, -5, 5, 0);

  // A weight of 1 in every row of W gives a direction this inverse length scale. More lets a model
  // find a sharp ridge, and overfits few results sooner.
  private static final double DIRECTION_UNIT = 4;
  // The same for the squared radius, whose spread grows as the root of the dimension.
  private static final double RADIUS_UNIT = 10;
  // What a length scale costs, and a weight beside its OccamFactor. Less takes chance for structure
  // more often.
  private static final double NATS_PER_WEIGHT = 0.3;
  private static final double NATS_PER_LENGTH = 0.7;

  private final Kernel kernel;
  private final int[] categories;
  private final List<Hyperprior> hyperpriors;

  private final Structure structure;

  private Hyperparameters(
      Kernel kernel, int[] categories, List<Hyperprior> hyperpriors, Structure structure) {
    this.structure = structure;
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
    return new Hyperparameters(kernel, categories, hyperpriors, Structure.AXES);
  }

  /**
   * These hyperparameters, which have the structure {@link Structure#AXES}, with another.
   *
   * @param slopes a guess of the function's gradient, at which the first direction starts
   */
  public Hyperparameters with(Structure other, double[] slopes) {
    int d = categories.length;
    List<Hyperprior> more = new ArrayList<>(hyperpriors);
    for (int axis = 0; axis < d; axis++) {
      Hyperprior own = more.get(axis);
      if (other.sharesLength() && axis > 0) {
        more.set(axis, Hyperprior.fixed(0));
      } else if (other.directions() > 0) {
        // The directions are to explain most, so the axes start out long.
        double mean = own.mean() + 1;
        more.set(axis, new Hyperprior(mean, own.sd(), own.low(), own.high(), mean));
      }
    }
    double size = Math.sqrt(Vectors.dot(slopes, slopes, d) / d) + Double.MIN_NORMAL;
    SplittableRandom random = new SplittableRandom(0);
    for (int k = 0; k < other.directions(); k++) {
      for (int axis = 0; axis < d; axis++) {
        // At 0 a direction has no gradient, so it could not leave.
        double start = (k == 0 ? 0.3 * slopes[axis] / size : 0) + 0.05 * random.nextGaussian();
        more.add(categories[axis] == 0 ? weight(start) : Hyperprior.fixed(0));
      }
    }
    more.addAll(Collections.nCopies(other.curvatureWeights(d), weight(0.2)));
    return new Hyperparameters(kernel, categories, more, other);
  }

  /**
   * These hyperparameters with noise that depends on some features, and the skew fixed as in theta.
   */
  public Hyperparameters withNoiseFeatures(int count, double[] theta) {
    List<Hyperprior> more = new ArrayList<>(hyperpriors);
    more.set(skewIndex(), Hyperprior.fixed(theta[skewIndex()]));
    more.addAll(Collections.nCopies(count, NOISE_COEFFICIENT));
    return new Hyperparameters(kernel, categories, more, structure);
  }

  public Kernel kernel() {
    return kernel;
  }

  public Structure structure() {
    return structure;
  }

  /**
   * The part of the Occam penalty that follows from the number of hyperparameters; 0 for plain
   * axes.
   */
  double countedPenalty() {
    int weights = firstNoiseCoefficient() - firstWeight();
    return structure.handicap()
        + NATS_PER_WEIGHT * weights
        - (structure.sharesLength() ? NATS_PER_LENGTH * (categories.length - 1) : 0);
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
    return firstWeight()
        + structure.directions() * categories.length
        + structure.curvatureWeights(categories.length);
  }

  /** Where theta holds the log of an axis's length scale. */
  int lengthIndex(int axis) {
    return structure.sharesLength() ? 0 : axis;
  }

  /** Where theta holds the weight of an input in derived axis k. */
  int weightIndex(int k, int axis) {
    boolean isShared =
        k == structure.directions() && structure.curvature() == Structure.Curvature.SHARED;
    return firstWeight() + k * categories.length + (isShared ? 0 : axis);
  }

  /** That weight, if theta holds 1 there. */
  double weightUnit(int k, int axis) {
    double unit = k < structure.directions() ? DIRECTION_UNIT : RADIUS_UNIT;
    return categories[axis] == 0 ? unit / Math.sqrt(categories.length) : 0;
  }

  public Covariance covariance(double[] theta) {
    double[] lengths = new double[categories.length];
    Arrays.setAll(lengths, axis -> Math.exp(theta[lengthIndex(axis)]));
    double[][] directions = new double[structure.directions()][];
    Arrays.setAll(directions, k -> weights(theta, k));
    double[][] radii = new double[structure.curvature() == Structure.Curvature.NONE ? 0 : 1][];
    Arrays.setAll(radii, k -> weights(theta, directions.length + k));
    return new Covariance(
        kernel,
        lengths,
        Math.exp(theta[signalIndex()]),
        categories,
        new DerivedAxes(directions, radii));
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
    return Hyperprior.penalty(hyperpriors, theta, gradient);
  }

  private int firstWeight() {
    return categories.length + 3;
  }

  private double[] weights(double[] theta, int k) {
    double[] weights = new double[categories.length];
    Arrays.setAll(weights, axis -> weightUnit(k, axis) * theta[weightIndex(k, axis)]);
    return weights;
  }

  private static Hyperprior weight(double start) {
    return new Hyperprior(0, 1, -30, 30, start);
  }
}
