package dev.dowser.problems.dynamics;

import dev.dowser.analysis.dynamics.PrincipalComponents;
import dev.dowser.core.Prior;
import dev.dowser.core.Space;
import dev.dowser.core.collection.Lazy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A flow in (x, y, z) that spirals out in the plane z = 0 and bursts out of it near (-1, 0, 0)
 * (Farazmand and Sapsis, 2016). A state's danger is the highest z within 50 time units. States are
 * given by principal components, from one snapshot per time unit over 2000 units.
 */
abstract class BurstingSystem {
  static final double OMEGA = 2 * Math.PI;

  // More Runge-Kutta steps are more exact, and slow every evaluation in proportion.
  private static final int STEPS_PER_UNIT = 100;
  private static final int HORIZON = 50;
  private static final int SNAPSHOTS = 2000;
  // Some trajectories diverge. Their danger is the highest z before they leave this radius.
  private static final double ESCAPE_RADIUS = 10;

  private final int count;
  private final Lazy<PrincipalComponents> components;

  BurstingSystem(int count) {
    this.count = count;
    components = new Lazy<>(() -> PrincipalComponents.of(trajectory(), count));
  }

  abstract double dx(double x, double y, double z);

  abstract double dy(double x, double y);

  abstract double dz(double x, double z);

  final PrincipalComponents components() {
    return components.get();
  }

  /** The components, {@code halfWidth} standard deviations each way, then inputs with no effect. */
  final Space space(double halfWidth, int dimension) {
    double[] variances = components().variances();
    Space.Builder space = Space.builder();
    for (int axis = 0; axis < dimension; axis++) {
      double sd = axis < count ? Math.sqrt(variances[axis]) : 1;
      double bound = axis < count ? halfWidth * sd : 0.2;
      space.real("x" + (axis + 1), -bound, bound, Prior.normal(0, sd));
    }
    return space.build();
  }

  final double danger(double[] inputs) {
    return advance(components().state(Arrays.copyOf(inputs, count)), HORIZON);
  }

  final List<double[]> trajectory() {
    double[] state = {0, 0.01, 0.01};
    List<double[]> snapshots = new ArrayList<>();
    for (int time = 0; time < SNAPSHOTS; time++) {
      snapshots.add(state.clone());
      advance(state, 1);
    }
    return snapshots;
  }

  /** Moves the state on by fourth-order Runge-Kutta steps, and returns the highest z on the way. */
  private double advance(double[] state, int units) {
    double h = 1.0 / STEPS_PER_UNIT;
    double x = state[0];
    double y = state[1];
    double z = state[2];
    double highest = z;
    for (int step = 0; step < units * STEPS_PER_UNIT; step++) {
      double slopeX = 0;
      double slopeY = 0;
      double slopeZ = 0;
      double sumX = 0;
      double sumY = 0;
      double sumZ = 0;
      for (int stage = 0; stage < 4; stage++) {
        double offset = stage == 3 ? h : h / 2;
        double weight = stage == 0 || stage == 3 ? h / 6 : h / 3;
        double atX = x + offset * slopeX;
        double atY = y + offset * slopeY;
        double atZ = z + offset * slopeZ;
        slopeX = dx(atX, atY, atZ);
        slopeY = dy(atX, atY);
        slopeZ = dz(atX, atZ);
        sumX += weight * slopeX;
        sumY += weight * slopeY;
        sumZ += weight * slopeZ;
      }
      x += sumX;
      y += sumY;
      z += sumZ;
      if (!(x * x + y * y + z * z < ESCAPE_RADIUS * ESCAPE_RADIUS)) {
        break;
      }
      highest = z > highest ? z : highest;
    }
    state[0] = x;
    state[1] = y;
    state[2] = z;
    return highest;
  }
}
