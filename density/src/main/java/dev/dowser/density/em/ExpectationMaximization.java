package dev.dowser.density.em;

import dev.dowser.core.numerics.Points;
import dev.dowser.core.simd.Vectors;
import dev.dowser.density.Gaussian;
import dev.dowser.density.GaussianMixture;
import dev.dowser.density.GaussianMixture.Component;
import dev.dowser.density.MixtureFitter;
import dev.dowser.density.WeightedPoints;
import dev.dowser.density.cluster.KMeans;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Expectation-maximisation: maximises Σ w log p(x) over mixtures p with full covariances (Dempster,
 * Laird and Rubin 1977), starting from {@link KMeans}.
 */
public final class ExpectationMaximization implements MixtureFitter {
  // Iteration ends at this count or at this gain in mean log-likelihood: time against fit.
  private static final int MOST_STEPS = 100;
  private static final double LEAST_GAIN = 1e-3;

  // A component with less of the weight is dropped, as its moments would be rounding noise.
  private static final double LEAST_SHARE = 1e-9;

  // The share of each axis's variance added to a component's: conditioning against sharpness.
  private static final double RIDGE = 1e-5;

  @Override
  public String name() {
    return DEFAULT;
  }

  @Override
  public String summary() {
    return "Gaussian mixture with full covariances, by weighted expectation-maximisation";
  }

  @Override
  public GaussianMixture fit(WeightedPoints sample, int components, long seed) {
    Iteration iteration = new Iteration(sample);
    return iteration.from(iteration.maximize(KMeans.shares(sample, components, seed)));
  }

  private static final class Iteration {
    private final WeightedPoints sample;
    private final Points points;
    private final int n;
    private final double[][] centred;
    private final double[] ridge;

    Iteration(WeightedPoints sample) {
      this.sample = sample;
      points = sample.points();
      n = points.size();
      centred = new double[points.dimension()][n];
      // A ridge keeps a component that sits on one point, or on one level of an axis, proper.
      ridge = new double[centred.length];
      for (int axis = 0; axis < ridge.length; axis++) {
        double mean = centre(axis, sample.weights(), sample.total());
        double[] squares = new double[n];
        Vectors.addProducts(squares, centred[axis], centred[axis], n);
        double variance = Vectors.dot(squares, sample.weights(), n) / sample.total();
        ridge[axis] =
            Math.max(RIDGE * variance, mean == 0 && variance == 0 ? 1e-12 : 1e-20 * mean * mean);
      }
    }

    GaussianMixture from(GaussianMixture start) {
      GaussianMixture mixture = start;
      double last = Double.NEGATIVE_INFINITY;
      for (int step = 0; step < MOST_STEPS; step++) {
        double[][] shares = new double[mixture.components().size()][];
        double logLikelihood = expect(mixture, shares);
        mixture = maximize(shares);
        if (Math.abs(logLikelihood - last) < LEAST_GAIN) {
          break;
        }
        last = logLikelihood;
      }
      return mixture;
    }

    // Splits each point's weight among the components, and returns the mean log-likelihood.
    private double expect(GaussianMixture mixture, double[][] shares) {
      double[] highest = new double[n];
      Arrays.fill(highest, Double.NEGATIVE_INFINITY);
      for (int k = 0; k < shares.length; k++) {
        Component component = mixture.components().get(k);
        shares[k] = component.shape().logDensities(points);
        addLogWeight(shares[k], Math.log(component.weight()), highest);
      }
      double[] sums = new double[n];
      for (double[] share : shares) {
        Vectors.scale(share, -1, n);
        Vectors.addScaled(share, 1, highest, n);
        Vectors.expNegative(share, n);
        Vectors.addScaled(sums, 1, share, n);
      }
      double[] weights = sample.weights();
      double logLikelihood = 0;
      for (int i = 0; i < n; i++) {
        logLikelihood += weights[i] * (highest[i] + Math.log(sums[i]));
        sums[i] = weights[i] / sums[i];
      }
      for (double[] share : shares) {
        multiply(share, share, sums);
      }
      return logLikelihood / sample.total();
    }

    GaussianMixture maximize(double[][] shares) {
      List<Component> components = new ArrayList<>();
      for (double[] share : shares) {
        double mass = 0;
        for (double each : share) {
          mass += each;
        }
        if (mass > LEAST_SHARE * sample.total()) {
          components.add(new Component(mass / sample.total(), moments(share, mass)));
        }
      }
      return new GaussianMixture(components);
    }

    private Gaussian moments(double[] share, double mass) {
      int d = centred.length;
      double[] mean = new double[d];
      double[][] covariance = new double[d][d];
      double[] weighted = new double[n];
      for (int a = 0; a < d; a++) {
        mean[a] = centre(a, share, mass);
        multiply(weighted, centred[a], share);
        for (int b = 0; b <= a; b++) {
          covariance[a][b] = Vectors.dot(weighted, centred[b], n) / mass;
          covariance[b][a] = covariance[a][b];
        }
        covariance[a][a] += ridge[a] + 1e-12 * covariance[a][a];
      }
      return new Gaussian(mean, covariance);
    }

    private double centre(int axis, double[] share, double mass) {
      double[] column = points.column(axis);
      double mean = Vectors.dot(column, share, n) / mass;
      Arrays.fill(centred[axis], -mean);
      Vectors.addScaled(centred[axis], 1, column, n);
      return mean;
    }

    private static void addLogWeight(double[] logs, double logWeight, double[] highest) {
      for (int i = 0; i < logs.length; i++) {
        logs[i] += logWeight;
        highest[i] = Math.max(highest[i], logs[i]);
      }
    }

    private static void multiply(double[] product, double[] x, double[] y) {
      for (int i = 0; i < product.length; i++) {
        product[i] = x[i] * y[i];
      }
    }
  }
}
