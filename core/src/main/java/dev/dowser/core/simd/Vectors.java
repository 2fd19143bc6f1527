package dev.dowser.core.simd;

/**
 * Loops over the first {@code n} elements of arrays, which the JIT compiler turns into SIMD code.
 * It does so only for a tiny counted loop that indexes every array alike, hence the many passes.
 * Blocks of {@link #BLOCK} elements stay in the first-level cache from one call to the next.
 *
 * <p>The compiler unrolls a loop by the lengths that it has seen there. So the sums of
 * exponentials, which get long arrays, share no loop with the exponentials of training, which get
 * short ones.
 */
public final class Vectors {
  /** The number of points to process at a time. */
  public static final int BLOCK = 256;

  static final boolean FUSED = FusedMultiplyAdd.isInHardware();

  // Taylor coefficients of exp(z / 64).
  private static final double C1 = 1.0 / 64;
  private static final double C2 = C1 * C1 / 2;
  private static final double C3 = C2 * C1 / 3;
  private static final double C4 = C3 * C1 / 4;
  private static final double C5 = C4 * C1 / 5;
  private static final double C6 = C5 * C1 / 6;
  private static final double C7 = C6 * C1 / 7;
  private static final double C8 = C7 * C1 / 8;

  private Vectors() {}

  /**
   * The least length from {@code n} on at which an array and its header fill whole cache lines.
   * Such arrays, made one after another, align alike, so one loop can align its loads in them all.
   */
  public static int alignedLength(int n) {
    return (n + 1) / 8 * 8 + 6;
  }

  /** a b + c, in one instruction where the processor has it. */
  public static double multiplyAdd(double a, double b, double c) {
    return FUSED ? Math.fma(a, b, c) : a * b + c;
  }

  /** sum += weight x. */
  public static void addScaled(double[] sum, double weight, double[] x, int n) {
    for (int i = 0; i < n; i++) {
      sum[i] = multiplyAdd(weight, x[i], sum[i]);
    }
  }

  /** sum += weights[j] rows[j] for each j from {@code from}, inclusive, to {@code to}. */
  public static void addCombination(
      double[] sum, double[] weights, double[][] rows, int from, int to, int n) {
    int j = from;
    for (; j + 4 <= to; j += 4) {
      addFour(sum, weights, rows, j, n);
    }
    for (; j < to; j++) {
      addScaled(sum, weights[j], rows[j], n);
    }
  }

  /** sum += x y, element by element. */
  public static void addProducts(double[] sum, double[] x, double[] y, int n) {
    for (int i = 0; i < n; i++) {
      sum[i] = multiplyAdd(x[i], y[i], sum[i]);
    }
  }

  /** x *= factor. */
  public static void scale(double[] x, double factor, int n) {
    for (int i = 0; i < n; i++) {
      x[i] *= factor;
    }
  }

  /** The sum of x y. Sums do not vectorise, so prefer {@link #addProducts} where it serves. */
  public static double dot(double[] x, double[] y, int n) {
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    int i = 0;
    for (; i + 3 < n; i += 4) {
      a = multiplyAdd(x[i], y[i], a);
      b = multiplyAdd(x[i + 1], y[i + 1], b);
      c = multiplyAdd(x[i + 2], y[i + 2], c);
      d = multiplyAdd(x[i + 3], y[i + 3], d);
    }
    for (; i < n; i++) {
      a = multiplyAdd(x[i], y[i], a);
    }
    return (a + b) + (c + d);
  }

  /**
   * Replaces each z ≥ 0 by exp(-z), with an absolute error under 2e-14. The relative error grows
   * with z, to 1e-6 at z = 30, so subtract the smallest z first where only ratios matter.
   */
  public static void expNegative(double[] z, int n) {
    rootOfExp(z, n);
    invertPower64(z, n);
  }

  /** sum += weight exp(-z), as accurate as {@link #expNegative}; overwrites z. */
  public static void addExpNegative(double[] sum, double weight, double[] z, int n) {
    for (int i = 0; i < n; i++) {
      z[i] = rootOfExp(z[i]);
    }
    for (int i = 0; i < n; i++) {
      sum[i] += weight / power64(z[i]);
    }
  }

  /**
   * Replaces each z ≥ 0 by its root s, and writes exp(-s) to {@code decays}, as {@link
   * #expNegative} would.
   */
  public static void rootAndDecay(double[] z, double[] decays, int n) {
    rootOfExpOfRoot(z, decays, n);
    invertPower64(decays, n);
  }

  /** sum += (a + b s + c s²) exp(-s), with s = √z; overwrites z and scratch. */
  public static void addDecays(
      double[] sum, double a, double b, double c, double[] z, double[] scratch, int n) {
    for (int i = 0; i < n; i++) {
      double s = Math.sqrt(z[i]);
      z[i] = s;
      scratch[i] = rootOfExp(s);
    }
    for (int i = 0; i < n; i++) {
      sum[i] += multiplyAdd(multiplyAdd(c, z[i], b), z[i], a) / power64(scratch[i]);
    }
  }

  // In one loop, the processor takes roots and multiplies at the same time.
  private static void rootOfExpOfRoot(double[] z, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      double s = Math.sqrt(z[i]);
      z[i] = s;
      out[i] = rootOfExp(s);
    }
  }

  private static void rootOfExp(double[] z, int n) {
    for (int i = 0; i < n; i++) {
      z[i] = rootOfExp(z[i]);
    }
  }

  // Every term is positive, so a huge t overflows to infinity and divides to 0: no clamp is needed.
  private static double rootOfExp(double t) {
    double p = multiplyAdd(multiplyAdd(multiplyAdd(multiplyAdd(C8, t, C7), t, C6), t, C5), t, C4);
    return multiplyAdd(multiplyAdd(multiplyAdd(multiplyAdd(p, t, C3), t, C2), t, C1), t, 1);
  }

  private static void invertPower64(double[] x, int n) {
    for (int i = 0; i < n; i++) {
      x[i] = 1 / power64(x[i]);
    }
  }

  private static double power64(double x) {
    x *= x;
    x *= x;
    x *= x;
    x *= x;
    x *= x;
    return x * x;
  }

  private static void addFour(double[] sum, double[] weights, double[][] rows, int j, int n) {
    double p = weights[j];
    double q = weights[j + 1];
    double r = weights[j + 2];
    double s = weights[j + 3];
    double[] a = rows[j];
    double[] b = rows[j + 1];
    double[] c = rows[j + 2];
    double[] d = rows[j + 3];
    for (int i = 0; i < n; i++) {
      double partial = multiplyAdd(q, b[i], multiplyAdd(p, a[i], sum[i]));
      sum[i] = multiplyAdd(s, d[i], multiplyAdd(r, c[i], partial));
    }
  }
}
