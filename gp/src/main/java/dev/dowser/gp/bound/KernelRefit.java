package dev.dowser.gp.bound;

import dev.dowser.core.model.Observations;
import dev.dowser.core.model.OutputScale;
import dev.dowser.core.numerics.SmoothFunction;
import dev.dowser.core.numerics.Workers;
import dev.dowser.core.simd.Vectors;
import dev.dowser.gp.LinearAlgebra;
import dev.dowser.gp.kernel.Covariance;
import dev.dowser.gp.posterior.ExactPosterior;
import dev.dowser.gp.posterior.ProcessPrior;
import dev.dowser.gp.training.Criterion;
import dev.dowser.gp.training.HyperparameterFit;
import dev.dowser.gp.training.Hyperparameters;
import dev.dowser.gp.training.Hyperprior;
import dev.dowser.gp.training.TrainingLoss;
import dev.dowser.gp.training.Trend;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Minus the ELBO as a function of the length scales, the signal variance and the level of the
 * noise, with the inducing point and q held. The ELBO is quadratic in the inducing value, so its
 * expectation is the average of two ordinary losses, with that value one standard deviation either
 * side of its mean as one more observation.
 */
final class KernelRefit implements SmoothFunction {
  // Few suffice from the plain fit, and each factors the covariance twice.
  private static final int EVALUATIONS = 10;

  private final ExactPosterior plain;
  private final LinearAlgebra algebra;
  private final Hyperparameters hyperparameters;
  private final double[] start;
  private final double priorSquare;
  private final List<TrainingLoss> halves = new ArrayList<>();

  /** Takes the hyperpriors from {@code priors}, whatever its kernel. */
  KernelRefit(
      ExactPosterior plain,
      Hyperparameters priors,
      boolean usesPriors,
      double[] x,
      InducingValue q,
      LinearAlgebra algebra) {
    this.plain = plain;
    this.algebra = algebra;
    Covariance covariance = plain.prior().covariance();
    List<Hyperprior> hyperpriors = priors.hyperpriors();
    hyperparameters =
        Hyperparameters.of(
            covariance.kernel(),
            IntStream.range(0, x.length).map(covariance::categories).toArray(),
            hyperpriors.subList(0, x.length),
            hyperpriors.get(priors.signalIndex()),
            hyperpriors.get(priors.noiseIndex()),
            Hyperprior.fixed(0));
    Observations observed = plain.observations();
    double[] logNoise =
        observed.points().rows().stream()
            .mapToDouble(plain::noiseVariance)
            .map(Math::log)
            .toArray();
    Hyperprior noise = hyperpriors.get(priors.noiseIndex());
    double level =
        Math.max(
            noise.low(), Math.min(noise.high(), Arrays.stream(logNoise).average().orElseThrow()));
    start = hyperparameters.start();
    System.arraycopy(
        Arrays.stream(covariance.lengthScales()).map(Math::log).toArray(), 0, start, 0, x.length);
    start[hyperparameters.signalIndex()] = Math.log(covariance.variance());
    start[hyperparameters.noiseIndex()] = level;

    // One feature of coefficient 1 gives each observation its noise, and the inducing point none.
    List<double[]> features =
        DoubleStream.concat(
                Arrays.stream(logNoise),
                DoubleStream.of(Math.log(RelativeElbo.JITTER * covariance.variance())))
            .mapToObj(log -> new double[] {log - level})
            .toList();
    double[] residuals = observed.values().clone();
    plain.prior().mean().addTo(residuals, -1, observed.points());
    Observations centred = Observations.of(observed.points(), residuals, OutputScale.linear(0, 1));
    double residual = q.mean() - plain.prior().mean().at(x, new double[x.length]);
    priorSquare = residual * residual + q.variance();
    for (int side : new int[] {-1, 1}) {
      halves.add(
          new TrainingLoss(
              hyperparameters.withNoiseFeatures(1, start),
              centred.plus(x, residual + side * Math.sqrt(q.variance())),
              features,
              Trend.ZERO,
              usesPriors ? Criterion.MARGINAL_LIKELIHOOD : Criterion.MAXIMUM_LIKELIHOOD,
              algebra));
    }
  }

  /** The plain process's hyperparameters. */
  double[] start() {
    return start.clone();
  }

  /** The plain posterior under the hyperparameters that suit the bound. */
  ExactPosterior train(Workers workers) {
    if (hyperparameters.hyperpriors().stream().allMatch(Hyperprior::isFixed)) {
      return plain;
    }
    double[] theta =
        HyperparameterFit.descend(hyperparameters, this, start, 0.1, EVALUATIONS).theta();
    double growth =
        Math.exp(theta[hyperparameters.noiseIndex()] - start[hyperparameters.noiseIndex()]);
    double nugget = hyperparameters.nugget(theta);
    ProcessPrior prior =
        new ProcessPrior(
            plain.prior().mean(),
            hyperparameters.covariance(theta),
            x -> growth * plain.noiseVariance(x) + nugget,
            plain.prior().curvature());
    return ExactPosterior.of(prior, plain.observations(), algebra, workers)
        .withMemory(plain.memory());
  }

  @Override
  public double value(double[] theta, double[] gradient) {
    double[] extended = Arrays.copyOf(theta, theta.length + 1);
    extended[theta.length] = 1;
    double logSignal = theta[hyperparameters.signalIndex()];
    double square = priorSquare * Math.exp(-logSignal);
    // The process's own prior of the inducing value is replaced by the bound's.
    double value = -(logSignal + square) / 2;
    Arrays.fill(gradient, 0);
    gradient[hyperparameters.signalIndex()] = (square - 1) / 2;
    double[] part = new double[extended.length];
    for (TrainingLoss half : halves) {
      value += half.value(extended, part) / 2;
      Vectors.addScaled(gradient, 0.5, part, theta.length);
    }
    return value;
  }
}
