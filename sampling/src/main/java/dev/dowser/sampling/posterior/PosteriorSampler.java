package dev.dowser.sampling.posterior;

import dev.dowser.core.numerics.Points;
import dev.dowser.core.numerics.Seeds;
import dev.dowser.core.task.Domain;
import dev.dowser.density.WeightedPoints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.function.Function;

/**
 * Sequential Monte Carlo with adaptive tempering (Del Moral, Doucet and Jasra 2006). Particles
 * follow the prior times a {@link TemperedLikelihood} as its power β rises from 0 to 1, so that
 * each mode keeps its share of them. Markov chains can then start from the particles.
 */
public final class PosteriorSampler {
  // The last stage jumps to β = 1: a bound on time, at the price of uneven weights.
  private static final int MOST_STAGES = 100;

  // The search for the next step in log β: its iterations, and the low end of its bracket.
  private static final int BISECTIONS = 24;
  private static final double LEAST_LOG_STEP = -80;

  // Draws dropped from each chain. A few suffice, as chains start from posterior particles.
  private static final int BURN_IN = 8;

  private final double power;
  private final MetropolisChains particles;
  private final double[] weights;
  private final long seed;

  private PosteriorSampler(double power, MetropolisChains particles, double[] weights, long seed) {

    this.power = power;
    this.particles = particles;
    this.weights = weights;
    this.seed = seed;
  }

  /**
   * Carries particles from the prior to the posterior.
   *
   * @param logLikelihood its finite logarithm at each of some valid points
   * @param count the number of particles
   * @param effectiveShare the effective sample size that a stage must keep, as a share below 1
   * @param moves how many moves each one tries between stages
   */
  public static PosteriorSampler of(
      Domain domain,
      Function<Points, double[]> logLikelihood,
      int count,
      double effectiveShare,
      int moves,
      long seed) {
    return of(
        domain, TemperedLikelihood.ofPowers(logLikelihood), 1, count, effectiveShare, moves, seed);
  }

  /** As above, along any path of likelihoods and as far as the power {@code target}. */
  public static PosteriorSampler of(
      Domain domain,
      TemperedLikelihood likelihood,
      double target,
      int count,
      double effectiveShare,
      int moves,
      long seed) {
    SplittableRandom random = new SplittableRandom(Seeds.derive(seed, "tempering"));
    MetropolisChains particles =
        MetropolisChains.at(domain.samplePrior(count, seed), domain, likelihood);
    double power = 0;
    for (int stage = 1; ; stage++) {
      DoubleFunction<double[]> weigh = weighing(likelihood, particles.summaries(), power);
      double step =
          stage < MOST_STAGES ? longestStep(weigh, target - power, effectiveShare) : target - power;
      double[] weights = weigh.apply(step);
      if (step == target - power) {
        return new PosteriorSampler(target, particles, weights, seed);
      }
      power += step;
      List<double[]> archive = particles.states();
      particles = particles.select(resample(weights, count, random.nextDouble()));
      particles.moves(archive, power, moves, random).run();
    }
  }

  /** The particles, with the weights that make them follow the posterior. */
  public WeightedPoints particles() {
    return new WeightedPoints(particles.points(), weights.clone());
  }

  /**
   * Draws of Markov chains, of which number i belongs to chain i modulo {@code chains}.
   *
   * @param length the number of draws from each chain
   * @param thinning the number of moves tried between them
   */
  public Points draws(int chains, int length, int thinning) {
    return draws(chains, length, thinning, BURN_IN);
  }

  /** As above, after so many draws of each chain that are dropped. */
  public Points draws(int chains, int length, int thinning, int burnIn) {
    SplittableRandom random = new SplittableRandom(Seeds.derive(seed, "chains"));
    List<double[]> archive =
        particles.select(resample(weights, weights.length, random.nextDouble())).states();
    MetropolisChains sampler = particles.select(resample(weights, chains, random.nextDouble()));
    Runnable advance = sampler.moves(archive, power, thinning, random);
    List<double[]> draws = new ArrayList<>();
    for (int t = -burnIn; t < length; t++) {
      advance.run();
      if (t >= 0) {
        draws.addAll(sampler.points().rows());
      }
    }
    return Points.of(archive.get(0).length, draws);
  }

  /**
   * Systematic resampling: {@code count} indices in order, each as often as its weight says.
   *
   * @param offset a uniform draw from 0 to 1
   */
  public static int[] resample(double[] weights, int count, double offset) {
    double spacing = Arrays.stream(weights).sum() / count;
    int[] indices = new int[count];
    int index = 0;
    double cumulative = weights[0];
    for (int i = 0; i < count; i++) {
      while (cumulative <= (i + offset) * spacing && index < weights.length - 1) {
        cumulative += weights[++index];
      }
      indices[i] = index;
    }
    return indices;
  }

  private static double longestStep(
      DoubleFunction<double[]> weigh, double left, double effectiveShare) {
    if (effectiveShare(weigh.apply(left)) >= effectiveShare) {
      return left;
    }
    double low = LEAST_LOG_STEP;
    double high = Math.log(left);
    for (int i = 0; i < BISECTIONS && high - low > 0.05; i++) {
      double middle = Math.max((low + high) / 2, high - 4 - i);
      if (effectiveShare(weigh.apply(Math.exp(middle))) >= effectiveShare) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return Math.exp(low);
  }

  /** The particles' weights after a step in the power, the largest of which is 1. */
  private static DoubleFunction<double[]> weighing(
      TemperedLikelihood likelihood, double[][] summaries, double power) {
    double[] before =
        Arrays.stream(summaries)
            .mapToDouble(each -> power == 0 ? 0 : likelihood.log(each, power))
            .toArray();
    return step -> {
      double[] weights = new double[before.length];
      Arrays.setAll(weights, i -> likelihood.log(summaries[i], power + step) - before[i]);
      double top = Arrays.stream(weights).max().orElseThrow();
      Arrays.setAll(weights, i -> Math.exp(weights[i] - top));
      return weights;
    };
  }

  private static double effectiveShare(double[] weights) {
    double sum = 0;
    double squares = 0;
    for (double weight : weights) {
      sum += weight;
      squares += weight * weight;
    }
    return sum * sum / squares / weights.length;
  }
}
