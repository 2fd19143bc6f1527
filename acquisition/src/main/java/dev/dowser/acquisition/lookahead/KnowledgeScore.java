package dev.dowser.acquisition.lookahead;

import dev.dowser.acquisition.Score;
import dev.dowser.core.model.Gradients;
import dev.dowser.core.model.JointCovariance;
import dev.dowser.core.model.Model;
import dev.dowser.core.model.Moments;
import dev.dowser.core.model.Predictions;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.numerics.SmoothFunction;
import dev.dowser.core.simd.Vectors;
import java.util.Arrays;
import java.util.Optional;

/**
 * The exact knowledge gradient over a discretisation and the candidate x. A run at x moves the mean
 * at a by Z cov(a, x) / √(σ²(x) + noise).
 */
final class KnowledgeScore implements Score {
  // Keeps the divisor above 0 at an observed point of an exact model.
  private static final double LEAST_NOISE = 1e-12;

  private final Model model;
  private final Gradients slopes;
  private final JointCovariance.WithNodes discretization;
  private final double[] means;

  KnowledgeScore(Model model, Points discretization, String user) {
    this.model = model;
    this.discretization = model.require(JointCovariance.class, user).covarianceWith(discretization);
    slopes = model.require(Gradients.class, user);
    means = model.means(discretization);
  }

  @Override
  public double[] at(Points candidates) {
    Predictions predictions = model.predict(candidates);
    double[][] covariances = discretization.at(candidates);
    LowerEnvelope envelope = new LowerEnvelope(means.length + 1);
    double[] gains = new double[candidates.size()];
    for (int i = 0; i < gains.length; i++) {
      Moments own = new Moments(predictions.means()[i], predictions.variances()[i]);
      gains[i] = gain(envelope, own, covariances[i], spread(candidates.row(i), own));
    }
    return gains;
  }

  @Override
  public Optional<SmoothFunction> smooth() {
    return Optional.of(this::at);
  }

  @Override
  public Kind kind() {
    return Kind.GAIN;
  }

  private double at(double[] x, double[] gradient) {
    double[] ofVariance = new double[x.length];
    Moments own = slopes.predict(x, gradient, ofVariance);
    double spread = spread(x, own);
    LowerEnvelope envelope = new LowerEnvelope(means.length + 1);
    double gain = gain(envelope, own, discretization.at(x), spread);
    double bySpread = -Vectors.dot(envelope.bySlope, envelope.slopes, means.length + 1) / spread;
    double byVariance = (envelope.bySlope[means.length] + bySpread / 2) / spread;
    double[] ofCovariances =
        discretization.gradient(x, Arrays.copyOf(envelope.bySlope, means.length));
    Vectors.scale(gradient, envelope.byOwnIntercept, x.length);
    Vectors.addScaled(gradient, byVariance, ofVariance, x.length);
    Vectors.addScaled(gradient, 1 / spread, ofCovariances, x.length);
    return gain;
  }

  private double gain(LowerEnvelope envelope, Moments own, double[] covariances, double spread) {
    System.arraycopy(means, 0, envelope.intercepts, 0, means.length);
    System.arraycopy(covariances, 0, envelope.slopes, 0, means.length);
    envelope.intercepts[means.length] = own.mean();
    envelope.slopes[means.length] = own.variance();
    Vectors.scale(envelope.slopes, 1 / spread, means.length + 1);
    return envelope.gain();
  }

  private double spread(double[] x, Moments own) {
    return Math.sqrt(own.variance() + Math.max(model.noiseVariance(x), LEAST_NOISE));
  }
}
