package dev.dowser.core.domain;

import dev.dowser.core.simd.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Moves a point onto constraints by Gauss-Newton steps of least length. Stepped axes move as if
 * continuous and are then rounded; single discrete moves then mend what is still broken.
 */
final class Projection {
  // More iterations recover more starts, and slow down every start that cannot be recovered.
  private static final int STEPS = 40;
  private static final int MOVES = 12;
  private static final int HALVINGS = 8;
  // A shorter step would be lost in rounding.
  private static final double SHORTEST = 1e-15;

  private final UnitCube cube;
  private final List<CubeConstraint> constraints;
  private final boolean[] ordered;
  private final boolean[] continuous;

  Projection(UnitCube cube, List<CubeConstraint> constraints) {
    this.cube = cube;
    this.constraints = constraints;
    ordered = new boolean[cube.dimension()];
    continuous = new boolean[cube.dimension()];
    for (int axis = 0; axis < ordered.length; axis++) {
      ordered[axis] = !cube.isCategorical(axis);
      continuous[axis] = cube.levels(axis) == 0;
    }
  }

  boolean holds(double[] x) {
    for (CubeConstraint constraint : constraints) {
      if (!constraint.holds(x)) {
        return false;
      }
    }
    return true;
  }

  /** A valid point near the rounded point {@code start}. */
  Optional<double[]> from(double[] start) {
    double[] x = start;
    if (cube.hasDiscreteAxis() && !holds(x)) {
      x = cube.rounded(gaussNewton(x, ordered, true));
    }
    x = gaussNewton(x, continuous, true);
    for (int move = 0; move < MOVES && !holds(x); move++) {
      double[] next = leastViolating(x);
      if (next.length == 0) {
        break;
      }
      x = gaussNewton(next, continuous, true);
    }
    return holds(x) ? Optional.of(x) : Optional.empty();
  }

  /** Moves continuous axes with no regard for the bounds, which would pile points up on them. */
  double[] unbounded(double[] start) {
    return gaussNewton(start, continuous, false);
  }

  private double[] gaussNewton(double[] start, boolean[] movable, boolean bounded) {
    double[] x = start.clone();
    List<CubeConstraint> active = new ArrayList<>();
    int tinySteps = 0;
    for (int i = 0; i < STEPS; i++) {
      List<CubeConstraint> unsafe = constraints.stream().filter(c -> !c.holdsSafely(x)).toList();
      if (unsafe.isEmpty()) {
        break;
      }
      // Keeping earlier constraints active avoids zigzagging between two at a narrow angle.
      active.removeAll(unsafe);
      active.addAll(0, unsafe);
      double[] step = step(x, active, movable, bounded);
      double length = Math.sqrt(Vectors.dot(step, step, x.length));
      tinySteps += length < SHORTEST ? 1 : 0;
      if (!(length > 0 && Double.isFinite(length)) || tinySteps > 2) {
        break;
      }
      double[] from = x.clone();
      double stretch = Math.max(SHORTEST, Math.min(1, length)) / length;
      // A step that leaves a logarithm or a root undefined went too far.
      for (int tries = 0; tries == 0 || (tries < HALVINGS && isUndefined(x)); tries++) {
        for (int axis = 0; axis < x.length; axis++) {
          double moved = from[axis] + stretch * step[axis];
          x[axis] = bounded ? Math.max(0, Math.min(1, moved)) : moved;
        }
        stretch /= 2;
      }
      if (!UnitCube.contains(x)) {
        break;
      }
    }
    return x;
  }

  private boolean isUndefined(double[] x) {
    return constraints.stream().anyMatch(each -> Double.isNaN(each.excess(x)));
  }

  private double[] step(
      double[] x, List<CubeConstraint> active, boolean[] movable, boolean bounded) {
    boolean[] free = movable.clone();
    while (true) {
      double[] step = leastStep(x, active, free);
      boolean blocked = false;
      for (int axis = 0; bounded && axis < x.length; axis++) {
        if (step[axis] < 0 ? x[axis] <= 0 : step[axis] > 0 && x[axis] >= 1) {
          free[axis] = false;
          blocked = true;
        }
      }
      if (!blocked) {
        return step;
      }
    }
  }

  // Gram-Schmidt: each constraint is met by moving in the directions that earlier ones leave free.
  private static double[] leastStep(double[] x, List<CubeConstraint> active, boolean[] free) {
    int n = x.length;
    double[] step = new double[n];
    List<double[]> used = new ArrayList<>();
    for (CubeConstraint constraint : active) {
      double[] direction = constraint.gradient(x, free);
      double excess = constraint.excess(x) + Vectors.dot(direction, step, n);
      if (!constraint.isEquality() && excess <= 0) {
        continue;
      }
      double whole = Math.sqrt(Vectors.dot(direction, direction, n));
      for (double[] earlier : used) {
        Vectors.addScaled(direction, -Vectors.dot(direction, earlier, n), earlier, n);
      }
      double left = Math.sqrt(Vectors.dot(direction, direction, n));
      if (left > 1e-8 * whole && Double.isFinite(excess)) {
        Vectors.scale(direction, 1 / left, n);
        Vectors.addScaled(step, -excess / left, direction, n);
        used.add(direction);
      }
    }
    return step;
  }

  private double[] leastViolating(double[] x) {
    double[] best = {};
    double least = violation(x);
    for (double[] neighbour : cube.neighbours(x).rows()) {
      double violation = violation(neighbour);
      if (violation < least) {
        least = violation;
        best = neighbour;
      }
    }
    return best;
  }

  private double violation(double[] x) {
    double sum = 0;
    for (CubeConstraint constraint : constraints) {
      sum += constraint.holds(x) ? 0 : 1e-9 + Math.abs(constraint.excess(x));
    }
    return Double.isNaN(sum) ? Double.POSITIVE_INFINITY : sum;
  }
}
