package dev.dowser.core.prior;

import dev.dowser.core.numerics.StandardNormal;
import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.core.simd.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** A mixture of normal distributions, cut to the unit cube and renormalised. */
public final class TruncatedMixture {
  // Draws are made by rejection, which this keeps affordable.
  private static final double LEAST_MASS = 0.01;
  private static final int MOST_STEPS = 100;

  private final List<WeightedNormal> components;
  private final double logMass;

  /** Cuts components on the cube whose weights sum to 1. */
  public TruncatedMixture(List<WeightedNormal> components) {
    this.components = components;
    double mass = components.stream().mapToDouble(WeightedNormal::massInCube).sum();
    if (!(mass >= LEAST_MASS)) {
      throw new InvalidInputException(
          "has under a hundredth of its probability inside the bounds; widen them, or check its numbers,"
              + " which describe the natural logarithm of a parameter on a log scale");
    }
    logMass = Math.log(mass);
  }

  double logDensity(double[] x, double[] gradient) {
    double[] slope = new double[x.length];
    double highest = Double.NEGATIVE_INFINITY;
    double sum = 0;
    Arrays.fill(gradient, 0);
    for (WeightedNormal component : components) {
      double log = component.logDensity(x, slope);
      if (log > highest) {
        double shrink = Math.exp(highest - log);
        sum *= shrink;
        Vectors.scale(gradient, shrink, x.length);
        highest = log;
      }
      double share = Math.exp(log - highest);
      sum += share;
      Vectors.addScaled(gradient, share, slope, x.length);
    }
    Vectors.scale(gradient, 1 / sum, x.length);
    return highest + Math.log(sum) - logMass;
  }

  /** Rosenblatt's map for the uncut mixture, so the point may lie outside the cube. */
  double[] fromUniform(double[] u) {
    int count = components.size();
    double[] x = new double[u.length];
    double[][] z = new double[count][u.length];
    double[] shares = components.stream().mapToDouble(WeightedNormal::weight).toArray();
    Normal[] conditionals = new Normal[count];
    for (int i = 0; i < x.length; i++) {
      for (int k = 0; k < count; k++) {
        WeightedNormal component = components.get(k);
        conditionals[k] =
            new Normal(component.conditionalMean(i, z[k]), component.conditionalSd(i));
      }
      x[i] = quantile(shares, conditionals, u[i]);
      double total = 0;
      for (int k = 0; k < count; k++) {
        z[k][i] = (x[i] - conditionals[k].mean()) / conditionals[k].sd();
        shares[k] *= Math.exp(-z[k][i] * z[k][i] / 2) / conditionals[k].sd();
        shares[k] += Double.MIN_NORMAL;
        total += shares[k];
      }
      Vectors.scale(shares, 1 / total, count);
    }
    return x;
  }

  /** A draw from inside the cube. */
  double[] draw(int dimension, SplittableRandom random) {
    double[] x = new double[dimension];
    double[] z = new double[dimension];
    do {
      WeightedNormal component = pick(random.nextDouble());
      for (int i = 0; i < dimension; i++) {
        z[i] = random.nextGaussian();
        x[i] = component.conditionalMean(i, z) + component.conditionalSd(i) * z[i];
      }
    } while (!isInCube(x));
    return x;
  }

  /** Each component's tails beyond the cube, whose coordinates lie on these axes. */
  List<CutTail> cutTails(List<Integer> axes) {
    List<CutTail> tails = new ArrayList<>();
    for (WeightedNormal component : components) {
      for (int i = 0; i < axes.size(); i++) {
        tails.add(component.cutTail(axes, i, false));
        tails.add(component.cutTail(axes, i, true));
      }
    }
    return tails;
  }

  static boolean isInCube(double[] x) {
    for (double coordinate : x) {
      if (!(coordinate >= 0 && coordinate <= 1)) {
        return false;
      }
    }
    return true;
  }

  private WeightedNormal pick(double u) {
    int k = 0;
    double rest = u - components.get(0).weight();
    while (rest > 0 && k + 1 < components.size()) {
      rest -= components.get(++k).weight();
    }
    return components.get(k);
  }

  // Newton's method, falling back on bisection between the components' own quantiles.
  private static double quantile(double[] shares, Normal[] parts, double p) {
    double z = StandardNormal.quantile(p);
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    double x = 0;
    for (int k = 0; k < parts.length; k++) {
      double own = parts[k].mean() + parts[k].sd() * z;
      low = Math.min(low, own);
      high = Math.max(high, own);
      x += shares[k] * own;
    }
    for (int step = 0; step < MOST_STEPS && high - low > 1e-13; step++) {
      double excess = -p;
      double density = 0;
      for (int k = 0; k < parts.length; k++) {
        double standard = (x - parts[k].mean()) / parts[k].sd();
        excess += shares[k] * StandardNormal.cdf(standard);
        density += shares[k] * StandardNormal.density(standard) / parts[k].sd();
      }
      double next = x - excess / density;
      if (Math.abs(excess) < 1e-5 * Math.min(p, 1 - p) && next >= low && next <= high) {
        return next;
      }
      low = excess < 0 ? x : low;
      high = excess < 0 ? high : x;
      x = next > low && next < high ? next : (low + high) / 2;
    }
    return x;
  }
}
