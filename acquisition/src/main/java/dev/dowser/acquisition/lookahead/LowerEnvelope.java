package dev.dowser.acquisition.lookahead;

import dev.dowser.core.numerics.StandardNormal;
import java.util.Arrays;

/**
 * The lower envelope of the lines a + b Z, for a standard normal Z. Each line is the model's mean
 * at one point after a run whose standardised result is Z. The last line is that of the run's own
 * point, and an infinite intercept leaves a line out (Frazier, Powell and Dayanik 2009).
 *
 * <p>An instance is scratch space for one thread: fill in the lines, then call {@link #gain}.
 */
final class LowerEnvelope {
  // Past this Z the normal density underflows.
  private static final double UNDERFLOW = 37;
  // Corners whose density is below exp(-30) of the first one's add nothing.
  private static final double NEGLIGIBLE = 60;

  final double[] intercepts;
  final double[] slopes;

  /** After {@link #gain}, its derivative in each slope. */
  final double[] bySlope;

  /** After {@link #gain}, its derivative in the last intercept. */
  double byOwnIntercept;

  private final int own;

  LowerEnvelope(int lines) {
    intercepts = new double[lines];
    slopes = new double[lines];
    bySlope = new double[lines];
    own = lines - 1;
  }

  /** The lowest intercept but for the last, less E min(a + b Z). */
  double gain() {
    int lowest = 0;
    for (int line = 1; line < own; line++) {
      lowest = intercepts[line] < intercepts[lowest] ? line : lowest;
    }
    double immediate = Math.max(0, intercepts[lowest] - intercepts[own]);
    lowest = immediate > 0 ? own : lowest;
    Arrays.fill(bySlope, 0);
    byOwnIntercept = immediate > 0 ? -1 : 0;
    return immediate + sumCorners(lowest, 1) + sumCorners(lowest, -1);
  }

  // Goes from corner to corner, outwards from Z = 0. Few lines are ever lowest, so no sort pays.
  private double sumCorners(int start, int direction) {
    double gain = 0;
    double limit = UNDERFLOW;
    for (int line = start; ; ) {
      int next = -1;
      double corner = limit;
      for (int other = 0; other <= own; other++) {
        double closing = direction * (slopes[line] - slopes[other]);
        double gap = intercepts[other] - intercepts[line];
        if (gap < corner * closing && closing > 0) {
          corner = gap / closing;
          next = other;
        }
      }
      if (next < 0) {
        return gain;
      }
      double density = StandardNormal.density(corner);
      double tail = StandardNormal.cdf(-corner);
      gain += direction * (slopes[line] - slopes[next]) * Math.max(0, density - corner * tail);
      bySlope[line] += direction * density;
      bySlope[next] -= direction * density;
      byOwnIntercept += line == own ? tail : next == own ? -tail : 0;
      limit = Math.min(limit, Math.sqrt(corner * corner + NEGLIGIBLE));
      line = next;
    }
  }
}
