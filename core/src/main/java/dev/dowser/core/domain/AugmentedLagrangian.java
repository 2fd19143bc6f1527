package dev.dowser.core.domain;

import dev.dowser.core.numerics.BoundedQuasiNewton;
import dev.dowser.core.numerics.SmoothFunction;
import dev.dowser.core.simd.Vectors;
import java.util.List;

/**
 * f + Σ max(0, λ + ρ c)² / 2ρ, without the max for equations, whose minimum approaches that of f
 * under the constraints c as the multipliers λ are updated (Rockafellar 1973).
 */
final class AugmentedLagrangian implements SmoothFunction {
  // A projection follows, so more rounds would buy little accuracy.
  private static final int ROUNDS = 5;
  private static final double TOLERANCE = 1e-7;

  private final SmoothFunction function;
  private final List<CubeConstraint> constraints;
  private final double[] start;
  private final boolean[] free;
  private final double[] units;
  private final double[] multipliers;
  private double penalty;

  AugmentedLagrangian(
      UnitCube cube, List<CubeConstraint> constraints, SmoothFunction function, double[] start) {
    this.function = function;
    this.constraints = constraints;
    this.start = start;
    double[] slope = new double[start.length];
    function.value(start, slope);
    penalty = 30 * (1 + length(slope));
    // A discrete axis without a slope is one that the caller holds still.
    free = new boolean[start.length];
    for (int axis = 0; axis < free.length; axis++) {
      free[axis] = cube.levels(axis) == 0 || slope[axis] != 0;
    }
    units =
        constraints.stream()
            .mapToDouble(
                each -> Math.max(length(each.gradient(start, free)), Math.abs(each.excess(start))))
            .map(unit -> unit > 0 ? unit : 1)
            .toArray();
    multipliers = new double[units.length];
  }

  /** A point close to the constrained minimum, though perhaps just outside the constraints. */
  double[] minimize(BoundedQuasiNewton search) {
    double[] x = start;
    double change = Double.POSITIVE_INFINITY;
    for (int round = 0; round < ROUNDS && change > TOLERANCE; round++) {
      x = search.minimize(this, x).point();
      change = 0;
      for (int i = 0; i < multipliers.length; i++) {
        double updatedMultiplier = updatedMultiplier(i, x);
        change = Math.max(change, Math.abs(updatedMultiplier - multipliers[i]) / penalty);
        multipliers[i] = updatedMultiplier;
      }
      penalty *= 5;
    }
    return x;
  }

  @Override
  public double value(double[] x, double[] gradient) {
    double value = function.value(x, gradient);
    for (int i = 0; i < multipliers.length; i++) {
      double updatedMultiplier = updatedMultiplier(i, x);
      if (updatedMultiplier != 0) {
        value += updatedMultiplier * updatedMultiplier / (2 * penalty);
        Vectors.addScaled(
            gradient, updatedMultiplier / units[i], constraints.get(i).gradient(x, free), x.length);
      }
    }
    return value;
  }

  private double updatedMultiplier(int index, double[] x) {
    CubeConstraint constraint = constraints.get(index);
    double updatedMultiplier = multipliers[index] + penalty * constraint.excess(x) / units[index];
    return constraint.isEquality() ? updatedMultiplier : Math.max(0, updatedMultiplier);
  }

  private static double length(double[] vector) {
    return Math.sqrt(Vectors.dot(vector, vector, vector.length));
  }
}
