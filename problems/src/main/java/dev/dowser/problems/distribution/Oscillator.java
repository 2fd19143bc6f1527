package dev.dowser.problems.distribution;

import dev.dowser.core.simd.Vectors;
import java.util.Arrays;

/**
 * The stochastic oscillator u'' + 1.5 u' + F(u) = ξ(t) from rest, over 25 time units (Mohamad and
 * Sapsis, 2018). F is odd: linear up to 0.5, constant up to 1.5, then cubic. The forcing ξ has the
 * covariance 0.1 exp(-τ²/32), and is given by the standard normal coefficients of its leading
 * Karhunen-Loève modes.
 */
final class Oscillator {
  private static final double DURATION = 25;
  private static final double DAMPING = 1.5;
  // More time steps and quadrature nodes are more exact and slower, and change the reference
  // values.
  private static final int STEPS = 1000;
  private static final int HALF_STEPS = 2 * STEPS + 1;
  private static final int NODES = 501;
  private static final int HALF_STEPS_PER_NODE = 2 * STEPS / (NODES - 1);

  /** Each mode times the root of its eigenvalue, at every half step. */
  private final double[][] modes;

  // Power iteration with deflation: the eigenvalues fall fast, and only a few are wanted.
  Oscillator(int modeCount) {
    double[][] covariances = covariancesByNode();
    double[][] remainder = new double[NODES][NODES];
    for (int node = 0; node < NODES; node++) {
      double[] row = covariances[node];
      Arrays.setAll(remainder[node], other -> row[HALF_STEPS_PER_NODE * other]);
    }
    modes = new double[modeCount][HALF_STEPS];
    for (double[] mode : modes) {
      double[] vector = new double[NODES];
      double eigenvalue = leadingEigenpair(remainder, vector);
      for (int node = 0; node < NODES; node++) {
        Vectors.addScaled(remainder[node], -eigenvalue * vector[node], vector, NODES);
        // Nyström's formula interpolates the mode between the nodes.
        Vectors.addScaled(
            mode, vector[node] / Math.sqrt(eigenvalue), covariances[node], HALF_STEPS);
      }
    }
  }

  /** The mean of u over the steps of a fourth-order Runge-Kutta integration. */
  double meanDisplacement(double[] coefficients) {
    double[] forcing = new double[HALF_STEPS];
    Vectors.addCombination(forcing, coefficients, modes, 0, modes.length, HALF_STEPS);
    double h = DURATION / STEPS;
    double u = 0;
    double v = 0;
    double sum = 0;
    for (int at = 0; at < 2 * STEPS; at += 2) {
      double a1 = acceleration(forcing[at], u, v);
      double v2 = v + h / 2 * a1;
      double a2 = acceleration(forcing[at + 1], u + h / 2 * v, v2);
      double v3 = v + h / 2 * a2;
      double a3 = acceleration(forcing[at + 1], u + h / 2 * v2, v3);
      double v4 = v + h * a3;
      double a4 = acceleration(forcing[at + 2], u + h * v3, v4);
      u += h / 6 * (v + 2 * (v2 + v3) + v4);
      v += h / 6 * (a1 + 2 * (a2 + a3) + a4);
      sum += u;
    }
    return sum / (STEPS + 1);
  }

  private static double acceleration(double forcing, double u, double v) {
    double magnitude = Math.abs(u);
    double restoring = u;
    if (magnitude > 0.5) {
      double excess = Math.max(0, magnitude - 1.5);
      restoring = Math.copySign(0.5 + 0.1 * excess * excess * excess, u);
    }
    return forcing - restoring - DAMPING * v;
  }

  private static double[][] covariancesByNode() {
    double[] byLag = new double[HALF_STEPS];
    Arrays.setAll(byLag, lag -> 0.1 * Math.exp(-Math.pow(lag * DURATION / (2 * STEPS), 2) / 32));
    double[][] covariances = new double[NODES][HALF_STEPS];
    for (int node = 0; node < NODES; node++) {
      int origin = HALF_STEPS_PER_NODE * node;
      Arrays.setAll(covariances[node], at -> byLag[Math.abs(at - origin)]);
    }
    return covariances;
  }

  // Starting from the first unit vector makes the mode positive at t = 0.
  private static double leadingEigenpair(double[][] matrix, double[] vector) {
    vector[0] = 1;
    double eigenvalue;
    double change;
    do {
      double[] next = new double[NODES];
      Vectors.addCombination(next, vector, matrix, 0, NODES, NODES);
      eigenvalue = Math.sqrt(Vectors.dot(next, next, NODES));
      change = 0;
      for (int node = 0; node < NODES; node++) {
        change = Math.max(change, Math.abs(next[node] / eigenvalue - vector[node]));
        vector[node] = next[node] / eigenvalue;
      }
    } while (change > 1e-13);
    return eigenvalue;
  }
}
