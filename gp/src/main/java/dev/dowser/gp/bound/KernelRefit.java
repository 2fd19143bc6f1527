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
import dev.dowser.gp.training.Belief;
import dev.dowser.gp.training.Criterion;
import dev.dowser.gp.training.Hypothesis;
import dev.dowser.gp.training.Trained;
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
  private static final int EVALUATIONS = 10;

  private final ExactPosterior plain;
  private final LinearAlgebra algebra;
  private final Hypothesis hypothesis;
  private final double[] start;
  private final double priorSquare;
  private final List<TrainingLoss> halves = new ArrayList<>();

  /** Takes the beliefs about the hyperparameters from {@code priors}, whatever its kernel. */
  KernelRefit(
      ExactPosterior plain, Hypothesis priors, double[] x, InducingValue q, LinearAlgebra algebra) {
    this.plain = plain;
    this.algebra = algebra;
    Covariance covariance = plain.prior().covariance();
    List<Belief> beliefs = priors.beliefs();
    hypothesis =
        Hypothesis.of(
            covariance.kernel(),
            IntStream.range(0, x.length).map(covariance::categories).toArray(),
            beliefs.subList(0, x.length),
            beliefs.get(priors.signalIndex()),
            beliefs.get(priors.noiseIndex()),
            Belief.fixed(0));
    Observations observed = plain.observations();
    double[] logNoise =
        observed.points().rows().stream()
            .mapToDouble(plain::noiseVariance)
            .map(Math::log)
            .toArray();
    Belief noise = beliefs.get(priors.noiseIndex());
    double level =
        Math.max(
            noise.low(), Math.min(noise.high(), Arrays.stream(logNoise).average().orElseThrow()));
    start = hypothesis.start();
    System.arraycopy(
        Arrays.stream(covariance.lengthScales()).map(Math::log).toArray(), 0, start, 0, x.length);
    start[hypothesis.signalIndex()] = Math.log(covariance.variance());
    start[hypothesis.noiseIndex()] = level;

    // One feature of coefficient 1 gives each observation its noise, and the inducing point none.
    List<double[]> features =
        DoubleStream.concat(
                Arrays.stream(logNoise),
                DoubleStream.of(Math.log(EvidenceGain.JITTER * covariance.variance())))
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
              hypothesis.withNoiseFeatures(1, start),
              centred.plus(x, residual + side * Math.sqrt(q.variance())),
              features,
              Trend.ZERO,
              Criterion.MARGINAL_LIKELIHOOD,
              algebra));
    }
  }

  /** The plain process's hyperparameters. */
  double[] start() {
    return start.clone();
  }

  /** The plain posterior under the hyperparameters that suit the bound. */
  ExactPosterior train(Workers workers) {
    if (hypothesis.beliefs().stream().allMatch(Belief::isFixed)) {
      return plain;
    }
    double[] theta = Trained.descend(hypothesis, this, start, 0.1, EVALUATIONS).theta();
    double growth = Math.exp(theta[hypothesis.noiseIndex()] - start[hypothesis.noiseIndex()]);
    double nugget = hypothesis.nugget(theta);
    ProcessPrior prior =
        new ProcessPrior(
            plain.prior().mean(),
            hypothesis.covariance(theta),
            x -> growth * plain.noiseVariance(x) + nugget);
    return ExactPosterior.of(prior, plain.observations(), algebra, workers)
        .withMemory(plain.memory());
  }

  @Override
  public double value(double[] theta, double[] gradient) {
    double[] extended = Arrays.copyOf(theta, theta.length + 1);
    extended[theta.length] = 1;
    double logSignal = theta[hypothesis.signalIndex()];
    double square = priorSquare * Math.exp(-logSignal);
    // The process's own prior of the inducing value gives way to the bound's.
    double value = -(logSignal + square) / 2;
    Arrays.fill(gradient, 0);
    gradient[hypothesis.signalIndex()] = (square - 1) / 2;
    double[] part = new double[extended.length];
    for (TrainingLoss half : halves) {
      value += half.value(extended, part) / 2;
      Vectors.addScaled(gradient, 0.5, part, theta.length);
    }
    return value;
  }
}
