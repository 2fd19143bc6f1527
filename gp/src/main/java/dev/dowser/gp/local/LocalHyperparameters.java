package dev.dowser.gp.local;

import dev.dowser.gp.training.Hyperprior;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/**
 * The layout of the local model's vector theta, with its priors. First come the logs of the {@link
 * LocalKernel}'s variances and length, the warp's power and log shift, and the log weight that the
 * axes' offsets share. Then comes a log weight for each of the cube's axes, and one for each of the
 * frame's directions.
 */
final class LocalHyperparameters {
  static final int LINEAR = 0;
  static final int QUADRATIC = 1;
  static final int BOWL = 2;
  static final int RESIDUAL = 3;
  static final int LENGTH = 4;
  static final int NOISE = 5;
  static final int POWER = 6;
  static final int SHIFT = 7;
  static final int AXES = 8;
  private static final int FIRST_AXIS = 9;

  // Wider priors find sharper valleys, and overfit few results sooner.
  private static final Hyperprior AXIS_WEIGHT = new Hyperprior(0, 1, -8, 8, 0);
  private static final Hyperprior DIRECTION_WEIGHT = new Hyperprior(0, 0.5, -8, 8, 0);

  // The residual and the noise may all but vanish, since a simulator can be exactly quadratic.
  private static final List<Hyperprior> SHARED =
      List.of(
          new Hyperprior(0, 2, -12, 12, 0),
          new Hyperprior(-1, 3, -15, 12, -1),
          new Hyperprior(-1, 3, -15, 12, -1),
          new Hyperprior(-1, 5, -36, 15, -1),
          new Hyperprior(0.5, 1, -4, 5, 0.5),
          new Hyperprior(-14, 6, -40, 3, -7),
          new Hyperprior(1, 0.7, -1.5, 3, 1),
          new Hyperprior(0, 2, -7, 12, 0),
          new Hyperprior(0, 2, -12, 8, 0));

  // Changes of about equal effect on the loss, so that a descent needs few steps.
  private static final double[] SHARED_UNITS = {1.5, 1.5, 1.5, 2, 0.5, 2, 0.25, 1.5, 1};
  private static final double WEIGHT_UNIT = 0.7;

  private final LocalFeatures features;
  private final List<Hyperprior> priors = new ArrayList<>(SHARED);

  LocalHyperparameters(LocalFeatures features) {
    this.features = features;
    priors.addAll(Collections.nCopies(features.dimension(), AXIS_WEIGHT));
    priors.addAll(Collections.nCopies(features.directions(), DIRECTION_WEIGHT));
  }

  List<Hyperprior> priors() {
    return priors;
  }

  double unit(int index) {
    return index < FIRST_AXIS ? SHARED_UNITS[index] : WEIGHT_UNIT;
  }

  double[] start() {
    return priors.stream().mapToDouble(Hyperprior::start).toArray();
  }

  /** A start at which the output, raised to this power, is all but exactly a quadratic. */
  double[] polynomialStart(double power, double logResidual) {
    double[] theta = start();
    theta[POWER] = power;
    theta[QUADRATIC] = 0;
    theta[RESIDUAL] = logResidual;
    theta[NOISE] = -25;
    return theta;
  }

  /** The part of theta that keeps its meaning when the frame turns. */
  double[] lasting(double[] theta) {
    return Arrays.copyOf(theta, firstDirection());
  }

  /** A start from an earlier {@link #lasting} part, if that is of the same domain. */
  Optional<double[]> resumed(double[] lasting) {
    return lasting.length == firstDirection()
        ? Optional.of(Arrays.copyOf(lasting, priors.size()))
        : Optional.empty();
  }

  /** The weight of each feature. */
  double[] weights(double[] theta) {
    double[] weights = new double[features.count()];
    Arrays.setAll(
        weights, k -> Math.exp(theta[index(k)] + (features.isAxisOffset(k) ? theta[AXES] : 0)));
    return weights;
  }

  /** Adds the derivative by the log of a feature's weight to a gradient by theta. */
  void addByWeight(double[] gradient, int feature, double derivative) {
    gradient[index(feature)] += derivative;
    if (features.isAxisOffset(feature)) {
      gradient[AXES] += derivative;
    }
  }

  private int index(int feature) {
    return feature < features.directions()
        ? firstDirection() + feature
        : FIRST_AXIS + features.axis(feature);
  }

  private int firstDirection() {
    return FIRST_AXIS + features.dimension();
  }
}
