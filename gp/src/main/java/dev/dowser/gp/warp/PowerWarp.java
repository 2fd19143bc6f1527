package dev.dowser.gp.warp;

import dev.dowser.core.model.Observations;
import dev.dowser.core.simd.Vectors;
import java.util.Arrays;

/**
 * The shifted Box-Cox warp ((1 + t / δ)^p - 1) / p, with t running from 0 at the best observed
 * value to 1 at the worst. The power p = 2 turns a cone into a bowl, and p = 0 is a logarithm.
 */
public final class PowerWarp {
  // Below this |p log(1 + t / δ)| the formulas cancel, and their limits are used.
  private static final double NEARLY_LOGARITHMIC = 1e-6;

  private final Observations plain;
  private final double lowest;
  private final double range;
  private final double[] shares;

  /** The warps of observations that are on a linear scale, and not all equal. */
  public PowerWarp(Observations plain) {
    this.plain = plain;
    lowest = Arrays.stream(plain.values()).min().orElseThrow();
    range = Arrays.stream(plain.values()).max().orElseThrow() - lowest;
    shares = Arrays.stream(plain.values()).map(value -> (value - lowest) / range).toArray();
  }

  /** The lower quartile of the t that are above 0, which is a natural size for δ. */
  public double typicalShift() {
    double[] sorted = Arrays.stream(shares).filter(t -> t > 0).sorted().toArray();
    return sorted[sorted.length / 4];
  }

  /** The observations, warped and standardised. Below the best one the warp is linear. */
  public Observations observations(double power, double shift) {
    double sign = Math.signum(plain.scale().toOutput(1) - plain.scale().toOutput(0));
    return Warp.apply(
        plain,
        y -> sign * warp((plain.scale().toModel(y) - lowest) / range / shift, power),
        value -> plain.scale().toOutput(lowest + range * shift * unwarp(sign * value, power)));
  }

  /** The warped values, with what training needs to differentiate by p and by log δ. */
  public Values values(double power, double shift) {
    return new Values(power, shift);
  }

  /** Warped values, and the Jacobian that makes likelihoods of different warps comparable. */
  public final class Values {
    private final double[] values = new double[shares.length];
    private final double[] byPower = new double[shares.length];
    private final double[] byLogShift = new double[shares.length];
    private final double logJacobian;
    private final double logJacobianByPower;
    private final double logJacobianByLogShift;

    private Values(double power, double shift) {
      double logs = 0;
      double logsByLogShift = 0;
      for (int i = 0; i < shares.length; i++) {
        double log = Math.log1p(shares[i] / shift);
        double logByLogShift = -shares[i] / (shares[i] + shift);
        values[i] = ofLog(log, power);
        double stretch = 1 + power * values[i];
        byPower[i] =
            Math.abs(power * log) < NEARLY_LOGARITHMIC
                ? log * log / 2
                : (log * stretch - values[i]) / power;
        byLogShift[i] = stretch * logByLogShift;
        logs += log;
        logsByLogShift += logByLogShift;
      }
      // The best value is the origin, and counting it would reward a shift of 0 without limit.
      int counted = shares.length - 1;
      logJacobian = (power - 1) * logs - counted * Math.log(shift);
      logJacobianByPower = logs;
      logJacobianByLogShift = (power - 1) * logsByLogShift - counted;
    }

    public double[] values() {
      return values;
    }

    /**
     * What the warp adds to a loss, which is minus the log of its Jacobian. Adds the whole loss's
     * derivatives by p and log δ to the gradient, given that by each warped value.
     */
    public double loss(double[] byValue, double[] gradient, int powerIndex, int shiftIndex) {
      gradient[powerIndex] += Vectors.dot(byValue, byPower, values.length) - logJacobianByPower;
      gradient[shiftIndex] +=
          Vectors.dot(byValue, byLogShift, values.length) - logJacobianByLogShift;
      return -logJacobian;
    }
  }

  private static double warp(double t, double power) {
    return t <= 0 ? t : ofLog(Math.log1p(t), power);
  }

  private static double ofLog(double log, double power) {
    return power == 0 ? log : Math.expm1(power * log) / power;
  }

  // A negative power has a ceiling, which stands for an infinite output.
  private static double unwarp(double value, double power) {
    if (value <= 0) {
      return value;
    }
    return Math.expm1(power == 0 ? value : Math.log1p(Math.max(-1, power * value)) / power);
  }
}
