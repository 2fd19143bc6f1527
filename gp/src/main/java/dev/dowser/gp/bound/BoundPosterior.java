package dev.dowser.gp.bound;

import dev.dowser.core.model.Conditioning;
import dev.dowser.core.model.Ensemble;
import dev.dowser.core.model.Gradients;
import dev.dowser.core.model.JointCovariance;
import dev.dowser.core.model.LeaveOneOut;
import dev.dowser.core.model.Model;
import dev.dowser.core.model.Moments;
import dev.dowser.core.model.Observations;
import dev.dowser.core.model.PathSampling;
import dev.dowser.core.model.Predictions;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.numerics.Seeds;
import dev.dowser.core.simd.Vectors;
import dev.dowser.core.task.Memory;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The posterior of the objective-bound process: an {@link InducedProcess} whose inducing value has
 * an uncertain offset δ. The mean gains τ(x) E δ, and the covariance τ(x) τ(x') Var δ.
 */
final class BoundPosterior
    implements Model, Gradients, Conditioning, JointCovariance, LeaveOneOut, PathSampling {
  // Draws of q behind sample paths and ensembles: more follow its shape better, and take longer.
  private static final int DRAWS = 256;

  private final InducedProcess induced;
  private final Moments offset;
  private final double[] standardDraws;
  private final int members;

  private BoundPosterior(
      InducedProcess induced, Moments offset, double[] standardDraws, int members) {
    this.induced = induced;
    this.offset = offset;
    this.standardDraws = standardDraws;
    this.members = members;
  }

  /** Offers an {@link Ensemble} of this many members, unless that is 0. */
  static BoundPosterior of(InducedProcess induced, InducingValue q, int members, long seed) {
    return new BoundPosterior(
        induced, new Moments(0, q.variance()), q.standardDraws(DRAWS, seed), members);
  }

  @Override
  public Observations observations() {
    return induced.observations();
  }

  @Override
  public Memory memory() {
    return induced.posterior().memory();
  }

  @Override
  public double noiseVariance(double[] x) {
    return induced.posterior().noiseVariance(x);
  }

  @Override
  public <T> Optional<T> capability(Class<T> type) {
    return type == Ensemble.class && members > 0
        ? Optional.of(type.cast((Ensemble) this::strata))
        : Model.super.capability(type);
  }

  @Override
  public double[] means(Points points) {
    double[] means = induced.posterior().means(points);
    return offset.mean() == 0 ? means : shifted(means, offset.mean(), induced.slopes(points));
  }

  @Override
  public Predictions predict(Points points) {
    return widened(induced.posterior().predict(points), induced.slopes(points));
  }

  @Override
  public Predictions leaveOneOut() {
    Predictions given = induced.leaveOneOut();
    return widened(given, induced.leaveOneOutSlopes(given.variances()));
  }

  @Override
  public double mean(double[] x, double[] gradient) {
    return induced.posterior().mean(x, gradient) + induced.addSlope(x, offset.mean(), gradient);
  }

  @Override
  public Moments predict(double[] x, double[] meanGradient, double[] varianceGradient) {
    Moments given = induced.posterior().predict(x, meanGradient, varianceGradient);
    double[] ofSlope = new double[x.length];
    double slope = induced.addSlope(x, 1, ofSlope);
    Vectors.addScaled(meanGradient, offset.mean(), ofSlope, x.length);
    Vectors.addScaled(varianceGradient, 2 * slope * offset.variance(), ofSlope, x.length);
    return new Moments(
        given.mean() + slope * offset.mean(), given.variance() + slope * slope * offset.variance());
  }

  // The new result tells about δ too, which is taken to be normal for this.
  @Override
  public BoundPosterior conditionedOn(double[] x, double value, double noiseVariance) {
    Predictions given = induced.posterior().predict(Points.of(x));
    double slope = induced.slopes(Points.of(x))[0];
    double rest = given.variances()[0] + noiseVariance;
    double total = rest + slope * slope * offset.variance();
    double innovation = value - given.means()[0] - slope * offset.mean();
    Moments updated =
        new Moments(
            offset.mean() + slope * offset.variance() * innovation / total,
            offset.variance() * rest / total);
    return new BoundPosterior(
        induced.conditionedOn(x, value, noiseVariance), updated, standardDraws, members);
  }

  @Override
  public WithNodes covarianceWith(Points nodes) {
    WithNodes given = induced.posterior().covarianceWith(nodes);
    double[] scaledSlopes = induced.slopes(nodes);
    Vectors.scale(scaledSlopes, offset.variance(), scaledSlopes.length);
    return new WithNodes() {
      @Override
      public double[][] at(Points points) {
        double[][] covariances = given.at(points);
        double[] slopes = induced.slopes(points);
        Arrays.setAll(covariances, i -> shifted(covariances[i], slopes[i], scaledSlopes));
        return covariances;
      }

      @Override
      public double[] at(double[] x) {
        return shifted(given.at(x), induced.addSlope(x, 1, new double[x.length]), scaledSlopes);
      }

      @Override
      public double[] gradient(double[] x, double[] weights) {
        double[] gradient = given.gradient(x, weights);
        induced.addSlope(x, Vectors.dot(weights, scaledSlopes, scaledSlopes.length), gradient);
        return gradient;
      }
    };
  }

  // The inducing value is drawn from q itself, so every path keeps the bound at that point.
  @Override
  public Path samplePath(long seed) {
    Path given = induced.posterior().samplePath(seed);
    int pick = new SplittableRandom(Seeds.derive(seed, "inducing")).nextInt(DRAWS);
    double delta = offset.mean() + offset.sd() * standardDraws[pick];
    return new Path() {
      @Override
      public double[] values(Points points) {
        return shifted(given.values(points), delta, induced.slopes(points));
      }

      @Override
      public double value(double[] x, double[] gradient) {
        return given.value(x, gradient) + induced.addSlope(x, delta, gradient);
      }
    };
  }

  // Each member knows δ: the average of one equally likely slice of the draws.
  private List<Model> strata() {
    return IntStream.range(0, members)
        .mapToObj(i -> Arrays.stream(standardDraws, i * DRAWS / members, (i + 1) * DRAWS / members))
        .map(slice -> new Moments(offset.mean() + offset.sd() * slice.average().orElseThrow(), 0))
        .<Model>map(known -> new BoundPosterior(induced, known, standardDraws, 0))
        .toList();
  }

  private Predictions widened(Predictions given, double[] slopes) {
    double[] variances = given.variances();
    Arrays.setAll(variances, i -> variances[i] + slopes[i] * slopes[i] * offset.variance());
    return new Predictions(shifted(given.means(), offset.mean(), slopes), variances);
  }

  private static double[] shifted(double[] values, double times, double[] slopes) {
    Vectors.addScaled(values, times, slopes, values.length);
    return values;
  }
}
