package dev.dowser.gp.training;

import dev.dowser.core.simd.Vectors;
import dev.dowser.gp.algebra.Cholesky;

/** What training minimises (Rasmussen and Williams, 2006, section 5.4). */
public enum Criterion {
  /** Minus the log of the density of all residuals together. */
  MARGINAL_LIKELIHOOD {
    @Override
    public Loss of(Cholesky factor, double[] residuals) {
      int n = residuals.length;
      double[] weights = factor.solve(residuals);
      double[][] byCovariance = factor.inverse();
      for (int i = 0; i < n; i++) {
        Vectors.addScaled(byCovariance[i], -weights[i], weights, i + 1);
      }
      double misfit = Vectors.dot(residuals, weights, n);
      return new Loss(
          (misfit + factor.logDeterminant() + n * LOG_TWO_PI) / 2, byCovariance, weights);
    }
  },

  /** Minus the sum of the log densities of each residual, given the others. */
  LEAVE_ONE_OUT {
    @Override
    public Loss of(Cholesky factor, double[] residuals) {
      int n = residuals.length;
      double[] weights = factor.solve(residuals);
      double[][] inverse = symmetric(factor.inverse());
      double value = 0;
      double[] errors = new double[n];
      double[] spreads = new double[n];
      for (int i = 0; i < n; i++) {
        errors[i] = weights[i] / inverse[i][i];
        spreads[i] = 1 / inverse[i][i] + errors[i] * errors[i];
        value += (errors[i] * weights[i] - Math.log(inverse[i][i]) + LOG_TWO_PI) / 2;
      }
      double[] byResidual = factor.solve(errors);
      double[][] byCovariance = new double[n][];
      for (int i = 0; i < n; i++) {
        double[] mix = new double[n];
        Vectors.addProducts(mix, inverse[i], spreads, n);
        byCovariance[i] = new double[i + 1];
        Vectors.addCombination(byCovariance[i], mix, inverse, 0, n, i + 1);
        Vectors.addScaled(byCovariance[i], -byResidual[i], weights, i + 1);
        Vectors.addScaled(byCovariance[i], -weights[i], byResidual, i + 1);
      }
      return new Loss(value, byCovariance, byResidual);
    }
  },

  /** The marginal likelihood, with no priors on the hyperparameters or the mean's coefficients. */
  MAXIMUM_LIKELIHOOD {
    @Override
    public Loss of(Cholesky factor, double[] residuals) {
      return MARGINAL_LIKELIHOOD.of(factor, residuals);
    }
  };

  private static final double LOG_TWO_PI = Math.log(2 * Math.PI);

  /** The loss of residuals whose covariance K has this factor. */
  public abstract Loss of(Cholesky factor, double[] residuals);

  /** Whether training adds the priors' penalty to it. */
  public boolean hasPriors() {
    return this != MAXIMUM_LIKELIHOOD;
  }

  /** A loss with its derivatives. */
  public static final class Loss {
    private final double value;
    private final double[][] byCovariance;
    private final double[] byResidual;

    private Loss(double value, double[][] byCovariance, double[] byResidual) {
      this.value = value;
      this.byCovariance = byCovariance;
      this.byResidual = byResidual;
    }

    public double value() {
      return value;
    }

    /** The lower triangle of the symmetric W for which the loss changes by ½ Σ W dK. */
    public double[][] byCovariance() {
      return byCovariance;
    }

    /** The derivative by each residual. */
    public double[] byResidual() {
      return byResidual;
    }
  }

  private static double[][] symmetric(double[][] lower) {
    double[][] full = new double[lower.length][lower.length];
    for (int i = 0; i < lower.length; i++) {
      for (int j = 0; j <= i; j++) {
        full[i][j] = lower[i][j];
        full[j][i] = lower[i][j];
      }
    }
    return full;
  }
}
