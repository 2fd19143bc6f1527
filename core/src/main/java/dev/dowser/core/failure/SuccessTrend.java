package dev.dowser.core.failure;

import dev.dowser.core.numerics.BoundedQuasiNewton;
import dev.dowser.core.numerics.Vectors;
import dev.dowser.core.task.Domain;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Logistic regression of success on each coordinate, its square, and each choice. The weights have
 * a Cauchy prior (Gelman et al. 2008), which leaves them near 0 when failures are accidents, and
 * lets a few grow without limit when there is a sharp edge.
 */
final class SuccessTrend {
  private static final double PRIOR_SCALE = 2.5;
  private static final double INTERCEPT_SCALE = 25;

  private final Domain domain;
  private final int[] firstFeature;
  private final double[] weights;

  SuccessTrend(Domain domain, List<double[]> successes, List<double[]> failures) {
    this.domain = domain;
    firstFeature = new int[domain.dimension()];
    int features = 1;
    for (int axis = 0; axis < firstFeature.length; axis++) {
      firstFeature[axis] = features;
      features += domain.isCategorical(axis) ? (int) domain.levels(axis) : 2;
    }
    weights = new double[features];
    List<double[]> signedRows =
        Stream.concat(
                successes.stream().map(x -> features(x, 1)),
                failures.stream().map(x -> features(x, -1)))
            .toList();
    double[] limit = new double[features];
    Arrays.fill(limit, 1e6);
    double[] fitted =
        BoundedQuasiNewton.within(Arrays.stream(limit).map(each -> -each).toArray(), limit)
            .evaluations(300)
            .tolerance(1e-6)
            .minimize((w, gradient) -> loss(signedRows, w, gradient), weights)
            .point();
    System.arraycopy(fitted, 0, weights, 0, features);
  }

  /** The log of the chance of success; overwrites {@code gradient} with its gradient. */
  double logChance(double[] x, double[] gradient) {
    double logit = Vectors.dot(weights, features(x, 1), weights.length);
    double slope = 1 / (1 + Math.exp(logit));
    for (int axis = 0; axis < x.length; axis++) {
      int at = firstFeature[axis];
      gradient[axis] =
          domain.isCategorical(axis)
              ? 0
              : slope * 2 * (weights[at] + 2 * weights[at + 1] * (2 * x[axis] - 1));
    }
    return logLogistic(logit);
  }

  private double[] features(double[] x, double sign) {
    double[] features = new double[weights.length];
    features[0] = sign;
    for (int axis = 0; axis < x.length; axis++) {
      int at = firstFeature[axis];
      if (domain.isCategorical(axis)) {
        int levels = (int) domain.levels(axis);
        features[at + Math.max(0, Math.min(levels - 1, (int) (x[axis] * levels)))] = 2 * sign;
      } else {
        double centred = 2 * x[axis] - 1;
        features[at] = sign * centred;
        features[at + 1] = sign * centred * centred;
      }
    }
    return features;
  }

  private static double loss(List<double[]> signedRows, double[] w, double[] gradient) {
    double loss = 0;
    for (int i = 0; i < w.length; i++) {
      double scale = i == 0 ? INTERCEPT_SCALE : PRIOR_SCALE;
      loss += Math.log1p(w[i] * w[i] / (scale * scale));
      gradient[i] = 2 * w[i] / (scale * scale + w[i] * w[i]);
    }
    for (double[] row : signedRows) {
      double margin = Vectors.dot(w, row, w.length);
      loss -= logLogistic(margin);
      Vectors.addScaled(gradient, -1 / (1 + Math.exp(margin)), row, w.length);
    }
    return loss;
  }

  private static double logLogistic(double logit) {
    return Math.min(0, logit) - Math.log1p(Math.exp(-Math.abs(logit)));
  }
}
