package dev.dowser.core.simd;

/**
 * {@link Vectors#addCombination} for several sums of the same rows, with identical results. Each
 * element that is loaded serves three sums, which makes it about twice as fast.
 */
public final class MatrixProduct {
  /** Sums to take together. More read the rows less often, and leave the first-level cache. */
  public static final int PANEL = 6;

  // The compiler gives a loop its widest vectors only if the lengths seen there average over 70. A
  // lower limit speeds up small matrices, and makes large ones that come later four times as slow.
  private static final int LEAST_TILED_LENGTH = 72;

  private MatrixProduct() {}

  /**
   * sums[s] += weights[s][j] rows[j] in the first {@code n} elements, for each s from {@code first}
   * to {@code last} and each j from {@code from} to {@code to}. The ends are exclusive.
   */
  public static void add(
      double[][] sums,
      double[][] weights,
      int first,
      int last,
      double[][] rows,
      int from,
      int to,
      int n) {
    // Without fused instructions a tile is too large to vectorise.
    int tiledLast = Vectors.FUSED && n >= LEAST_TILED_LENGTH ? last - (last - first) % 3 : first;
    int tiledTo = to - (to - from) % 3;
    for (int j = from; j < tiledTo; j += 3) {
      for (int s = first; s < tiledLast; s += 3) {
        addTile(sums, weights, s, rows, j, n);
      }
    }
    for (int s = first; s < last; s++) {
      Vectors.addCombination(sums[s], weights[s], rows, s < tiledLast ? tiledTo : from, to, n);
    }
  }

  // Three by three is the largest loop that Java 17 vectorises.
  private static void addTile(
      double[][] sums, double[][] weights, int s, double[][] rows, int j, int n) {
    double[] p = sums[s];
    double[] q = sums[s + 1];
    double[] r = sums[s + 2];
    double pa = weights[s][j];
    double pb = weights[s][j + 1];
    double pc = weights[s][j + 2];
    double qa = weights[s + 1][j];
    double qb = weights[s + 1][j + 1];
    double qc = weights[s + 1][j + 2];
    double ra = weights[s + 2][j];
    double rb = weights[s + 2][j + 1];
    double rc = weights[s + 2][j + 2];
    double[] as = rows[j];
    double[] bs = rows[j + 1];
    double[] cs = rows[j + 2];
    for (int i = 0; i < n; i++) {
      double a = as[i];
      double b = bs[i];
      double c = cs[i];
      p[i] = Math.fma(pc, c, Math.fma(pb, b, Math.fma(pa, a, p[i])));
      q[i] = Math.fma(qc, c, Math.fma(qb, b, Math.fma(qa, a, q[i])));
      r[i] = Math.fma(rc, c, Math.fma(rb, b, Math.fma(ra, a, r[i])));
    }
  }
}
