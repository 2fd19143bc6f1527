package dev.dowser.gp.kernel;

import static dev.dowser.core.simd.Vectors.multiplyAdd;

import java.util.Arrays;

/**
 * Squared distances from one point to many, in loops small enough to vectorise. Taking three axes a
 * pass saves most of the stores, and differences keep the digits that x² - 2xy + y² would cancel.
 */
final class Distances {
  private Distances() {}

  static void write(double[] z, double[] point, double[][] columns, int[] axes, int n) {
    int done;
    if (axes.length >= 3) {
      writeThree(z, point, columns, axes, n);
      done = 3;
    } else if (axes.length == 2) {
      writeTwo(z, point, columns, axes, n);
      done = 2;
    } else {
      Arrays.fill(z, 0, n, 0);
      done = 0;
    }
    for (; done + 3 <= axes.length; done += 3) {
      addThree(z, point, columns, axes, done, n);
    }
    for (; done < axes.length; done++) {
      addOne(z, columns[axes[done]], point[axes[done]], n);
    }
  }

  /** Categories are whole numbers, so a squared gap is 0 or at least 1. */
  static void addMismatches(double[] z, double share, double[] column, double category, int n) {
    for (int i = 0; i < n; i++) {
      double gap = column[i] - category;
      z[i] = multiplyAdd(share, Math.min(1, gap * gap), z[i]);
    }
  }

  static void addWeightedSquares(double[] sums, double[] weights, double[] a, double p, int n) {
    for (int i = 0; i < n; i++) {
      double gap = a[i] - p;
      sums[i] = multiplyAdd(weights[i], gap * gap, sums[i]);
    }
  }

  static void writeGaps(double[] gaps, double p, double[] a, int n) {
    for (int i = 0; i < n; i++) {
      gaps[i] = p - a[i];
    }
  }

  private static void addOne(double[] z, double[] a, double p, int n) {
    for (int i = 0; i < n; i++) {
      double gap = a[i] - p;
      z[i] = multiplyAdd(gap, gap, z[i]);
    }
  }

  private static void writeTwo(double[] z, double[] point, double[][] columns, int[] axes, int n) {
    double[] a = columns[axes[0]];
    double[] b = columns[axes[1]];
    double p = point[axes[0]];
    double q = point[axes[1]];
    for (int i = 0; i < n; i++) {
      double u = a[i] - p;
      double v = b[i] - q;
      z[i] = multiplyAdd(v, v, u * u);
    }
  }

  private static void writeThree(
      double[] z, double[] point, double[][] columns, int[] axes, int n) {
    double[] a = columns[axes[0]];
    double[] b = columns[axes[1]];
    double[] c = columns[axes[2]];
    double p = point[axes[0]];
    double q = point[axes[1]];
    double r = point[axes[2]];
    for (int i = 0; i < n; i++) {
      double u = a[i] - p;
      double v = b[i] - q;
      double w = c[i] - r;
      z[i] = multiplyAdd(w, w, multiplyAdd(v, v, u * u));
    }
  }

  private static void addThree(
      double[] z, double[] point, double[][] columns, int[] axes, int first, int n) {
    double[] a = columns[axes[first]];
    double[] b = columns[axes[first + 1]];
    double[] c = columns[axes[first + 2]];
    double p = point[axes[first]];
    double q = point[axes[first + 1]];
    double r = point[axes[first + 2]];
    for (int i = 0; i < n; i++) {
      double u = a[i] - p;
      double v = b[i] - q;
      double w = c[i] - r;
      z[i] = multiplyAdd(w, w, multiplyAdd(v, v, multiplyAdd(u, u, z[i])));
    }
  }
}
