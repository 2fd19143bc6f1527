package dev.dowser.core.numerics;

import dev.dowser.core.simd.Vectors;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * Minimises a smooth function in a box by projected limited-memory BFGS: variables that press on a
 * bound stay there, the rest take a quasi-Newton step, and the line search follows the projected
 * path. A value that is not finite counts as a step too far. Equal bounds hold a variable fixed.
 */
public final class BoundedQuasiNewton {
  private static final int REMEMBERED_STEPS = 12;
  private static final int LINE_SEARCH_TRIES = 20;
  private static final double SUFFICIENT_DECREASE = 1e-4;
  private static final double CURVATURE_CONDITION = 0.9;

  private final double[] lower;
  private final double[] upper;
  private final int evaluations;
  private final double tolerance;
  private final double firstStep;

  private BoundedQuasiNewton(
      double[] lower, double[] upper, int evaluations, double tolerance, double firstStep) {
    this.lower = lower;
    this.upper = upper;
    this.evaluations = evaluations;
    this.tolerance = tolerance;
    this.firstStep = firstStep;
  }

  /** A search between these bounds, which may be infinite. */
  public static BoundedQuasiNewton within(double[] lower, double[] upper) {
    for (int i = 0; i < lower.length; i++) {
      if (!(lower[i] <= upper[i])) {
        throw new IllegalArgumentException("lower bound " + i + " exceeds its upper bound");
      }
    }
    return new BoundedQuasiNewton(lower.clone(), upper.clone(), 1000, 1e-12, 1);
  }

  /** A search of the unit cube. */
  public static BoundedQuasiNewton inUnitCube(int dimension) {
    double[] upper = new double[dimension];
    Arrays.fill(upper, 1);
    return within(new double[dimension], upper).firstStep(0.02);
  }

  /** Stops after this many calls of the function; 1000 by default. */
  public BoundedQuasiNewton evaluations(int most) {
    return new BoundedQuasiNewton(lower, upper, most, tolerance, firstStep);
  }

  /** Stops when two steps running each gain less than this times 1 + |value|; 1e-12 by default. */
  public BoundedQuasiNewton tolerance(double relativeGain) {
    return new BoundedQuasiNewton(lower, upper, evaluations, relativeGain, firstStep);
  }

  /** The length of the first step tried, before any curvature is known. */
  public BoundedQuasiNewton firstStep(double length) {
    return new BoundedQuasiNewton(lower, upper, evaluations, tolerance, length);
  }

  /** The lowest point reached from {@code start}, which is first moved into the box. */
  public Minimum minimize(SmoothFunction function, double[] start) {
    Iterate end = new Descent(function).from(start);
    return new Minimum(end.x, end.value);
  }

  /** Where a search ended. */
  public static final class Minimum {
    private final double[] point;
    private final double value;

    private Minimum(double[] point, double value) {
      this.point = point;
      this.value = value;
    }

    /** The point, inside the box. */
    public double[] point() {
      return point.clone();
    }

    /** The function there; positive infinity if it was not finite at the start. */
    public double value() {
      return value;
    }
  }

  private static final class Iterate {
    final double[] x;
    final double[] gradient;
    final double value;

    Iterate(SmoothFunction function, double[] x) {
      this.x = x;
      gradient = new double[x.length];
      double found = function.value(x, gradient);
      boolean usable = Double.isFinite(found) && Double.isFinite(dot(gradient, gradient));
      value = usable ? found : Double.POSITIVE_INFINITY;
    }
  }

  private record Step(Iterate from, Iterate to) {}

  private final class Descent {
    private final SmoothFunction function;
    private final Deque<Step> newestFirst = new ArrayDeque<>();
    private int calls;

    Descent(SmoothFunction function) {
      this.function = function;
    }

    Iterate from(double[] start) {
      Iterate here = evaluate(start, new double[start.length], 0);
      int smallGains = 0;
      while (Double.isFinite(here.value) && calls < evaluations && smallGains < 2) {
        Iterate next = searchLine(here, direction(here));
        if (next == null) {
          if (newestFirst.isEmpty() || smallGains > 0) {
            break;
          }
          newestFirst.clear();
          continue;
        }
        boolean small = here.value - next.value <= tolerance * (1 + Math.abs(next.value));
        smallGains = small ? smallGains + 1 : 0;
        newestFirst.addFirst(new Step(here, next));
        if (newestFirst.size() > REMEMBERED_STEPS) {
          newestFirst.removeLast();
        }
        here = next;
      }
      return here;
    }

    // The two-loop recursion, in the subspace of the variables that are free to move.
    private double[] direction(Iterate here) {
      int n = here.x.length;
      boolean[] free = new boolean[n];
      double[] direction = new double[n];
      for (int i = 0; i < n; i++) {
        free[i] = here.gradient[i] > 0 ? here.x[i] > lower[i] : here.x[i] < upper[i];
        direction[i] = free[i] ? -here.gradient[i] : 0;
      }
      double scale = firstStep / Math.max(Math.sqrt(dot(direction, direction)), 1e-300);
      double[][] moves = new double[newestFirst.size()][];
      double[][] gradientChanges = new double[moves.length][];
      double[] curvatures = new double[moves.length];
      double[] shares = new double[moves.length];
      int used = 0;
      for (Step step : newestFirst) {
        double[] move = difference(step.to().x, step.from().x, free);
        double[] gradientChange = difference(step.to().gradient, step.from().gradient, free);
        double curvature = dot(move, gradientChange);
        if (curvature > 1e-10 * Math.sqrt(dot(move, move) * dot(gradientChange, gradientChange))) {
          if (used == 0) {
            scale = curvature / dot(gradientChange, gradientChange);
          }
          moves[used] = move;
          gradientChanges[used] = gradientChange;
          curvatures[used] = curvature;
          shares[used] = dot(move, direction) / curvature;
          Vectors.addScaled(direction, -shares[used++], gradientChange, n);
        }
      }
      Vectors.scale(direction, scale, n);
      for (int k = used - 1; k >= 0; k--) {
        double correction = shares[k] - dot(gradientChanges[k], direction) / curvatures[k];
        Vectors.addScaled(direction, correction, moves[k], n);
      }
      return direction;
    }

    private @Nullable Iterate searchLine(Iterate here, double[] direction) {
      if (!(dot(here.gradient, direction) < 0)) {
        return null;
      }
      Iterate accepted = null;
      boolean shortened = false;
      double length = 1;
      for (int i = 0; i < LINE_SEARCH_TRIES && calls < evaluations; i++) {
        Iterate trial = evaluate(here.x, direction, length);
        double expected = slope(here.gradient, here.x, trial.x);
        if (expected < 0
            && trial.value <= here.value + SUFFICIENT_DECREASE * expected
            && (accepted == null || trial.value < accepted.value)) {
          accepted = trial;
          if (shortened
              || slope(trial.gradient, here.x, trial.x) >= CURVATURE_CONDITION * expected) {
            break;
          }
          length *= 3;
        } else if (accepted != null || isNegligible(here, direction, length)) {
          break;
        } else {
          double parabolaMinimum = -expected / (2 * (trial.value - here.value - expected));
          length *= parabolaMinimum > 0.1 ? Math.min(parabolaMinimum, 0.5) : 0.1;
          shortened = true;
        }
      }
      return accepted;
    }

    private boolean isNegligible(Iterate here, double[] direction, double length) {
      return -length * dot(here.gradient, direction) <= tolerance * Math.abs(here.value);
    }

    private Iterate evaluate(double[] origin, double[] direction, double length) {
      double[] x = new double[origin.length];
      for (int i = 0; i < x.length; i++) {
        x[i] = Math.max(lower[i], Math.min(upper[i], origin[i] + length * direction[i]));
      }
      calls++;
      return new Iterate(function, x);
    }
  }

  private static double[] difference(double[] to, double[] from, boolean[] free) {
    double[] difference = new double[to.length];
    for (int i = 0; i < to.length; i++) {
      difference[i] = free[i] ? to[i] - from[i] : 0;
    }
    return difference;
  }

  private static double slope(double[] gradient, double[] from, double[] to) {
    double sum = 0;
    for (int i = 0; i < gradient.length; i++) {
      sum += gradient[i] * (to[i] - from[i]);
    }
    return sum;
  }

  private static double dot(double[] a, double[] b) {
    return Vectors.dot(a, b, a.length);
  }
}
