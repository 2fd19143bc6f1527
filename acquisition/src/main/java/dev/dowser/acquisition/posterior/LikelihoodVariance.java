package dev.dowser.acquisition.posterior;

import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * The variance of a likelihood Φ(z) that is removed when a share ρ of the variance v + noise is
 * resolved: W(z, ρ) = Φ(z) Φ(-z) - 2 T(z, a), with a = √((1 - ρ) / (1 + ρ)) and T Owen's function.
 * The likelihood's own variance has ρ = v / (v + noise). As Φ(z) Φ(-z) = 2 T(z, 1), W is the
 * integral of exp(-z² (1 + t²) / 2) / π (1 + t²) from a to 1, in which nothing cancels.
 */
final class LikelihoodVariance {
  // Past this fall in the exponent the integrand adds nothing.
  private static final double NEGLIGIBLE = 30;
  private static final GaussIntegratorFactory RULES = new GaussIntegratorFactory();
  private static final GaussIntegrator SHORT = RULES.legendre(2, 0, 1);
  private static final GaussIntegrator MEDIUM = RULES.legendre(5, 0, 1);
  private static final GaussIntegrator LONG = RULES.legendre(20, 0, 1);

  private LikelihoodVariance() {}

  /** log W, finite where W underflows. */
  static double log(double z, double share) {
    return -z * z / (1 + share) + Math.log(scaled(z, share));
  }

  /** ∂W/∂ρ over exp(-z² / (1 + ρ)), for ρ below 1. */
  static double scaledSlope(double share) {
    return 1 / (2 * Math.PI * Math.sqrt(1 - share * share));
  }

  /** W over exp(-z² / (1 + ρ)), which is the most that its integrand's numerator reaches. */
  static double scaled(double z, double share) {
    if (share <= 0) {
      return 0;
    }
    double a = Math.sqrt((1 - share) / (1 + share));
    double fall = Math.min(2 * share / (1 + share), 2 * NEGLIGIBLE / (z * z));
    double width = fall / (a + Math.sqrt(a * a + fall));
    double curvature = width * (1 + z * z);
    GaussIntegrator rule = curvature < 0.05 ? SHORT : curvature < 0.7 ? MEDIUM : LONG;
    double sum = 0;
    for (int i = 0; i < rule.getNumberOfPoints(); i++) {
      double beyond = width * rule.getPoint(i);
      double t = a + beyond;
      sum += rule.getWeight(i) * Math.exp(-z * z * beyond * (t + a) / 2) / (1 + t * t);
    }
    return sum * width / Math.PI;
  }
}
