package dev.dowser.sampling.posterior;

import dev.dowser.core.numerics.Points;
import dev.dowser.core.numerics.Seeds;
import dev.dowser.core.task.Domain;
import dev.dowser.density.WeightedPoints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;

/**
 * Sequential Monte Carlo with adaptive tempering (Del Moral, Doucet and Jasra 2006). Particles
 * follow prior × likelihood^β as β rises from 0 to 1, so that each mode keeps its share of them.
 * Markov chains can then start from the particles.
 */
public final class PosteriorSampler {
  // The last stage jumps to β = 1: a bound on time, at the price of uneven weights.
  private static final int MOST_STAGES = 100;

  // The search for the next step in log β: its iterations, and the low end of its bracket.
  private static final int BISECTIONS = 24;
  private static final double LEAST_LOG_STEP = -80;

  // Draws dropped from each chain. A few suffice, as chains start from posterior particles.
  private static final int BURN_IN = 8;

  private final MetropolisChains particles;
  private final double[] weights;
  private final long seed;

  private PosteriorSampler(MetropolisChains particles, double[] weights, long seed) {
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
    SplittableRandom random = new SplittableRandom(Seeds.derive(seed, "tempering"));
    MetropolisChains particles =
        MetropolisChains.at(domain.samplePrior(count, seed), domain, logLikelihood);
    double power = 0;
    for (int stage = 1; ; stage++) {
      double[] logs = particles.logLikelihoods();
      double step = stage < MOST_STAGES ? longestStep(logs, 1 - power, effectiveShare) : 1 - power;
      double[] weights = weights(logs, step);
      if (step == 1 - power) {
        return new PosteriorSampler(particles, weights, seed);
      }
      power += step;
      List<double[]> archive = particles.states();
      particles = particles.select(resample(weights, count, random.nextDouble()));
      for (int move = 0; move < moves; move++) {
        particles.move(archive, power, random);
      }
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
    SplittableRandom random = new SplittableRandom(Seeds.derive(seed, "chains"));
    List<double[]> archive =
        particles.select(resample(weights, weights.length, random.nextDouble())).states();
    MetropolisChains sampler = particles.select(resample(weights, chains, random.nextDouble()));
    List<double[]> draws = new ArrayList<>();
    for (int t = -BURN_IN; t < length; t++) {
      for (int move = 0; move < thinning; move++) {
        sampler.move(archive, 1, random);
      }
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

  private static double longestStep(double[] logs, double left, double effectiveShare) {
    if (effectiveShare(weights(logs, left)) >= effectiveShare) {
      return left;
    }
    double low = LEAST_LOG_STEP;
    double high = Math.log(left);
    for (int i = 0; i < BISECTIONS && high - low > 0.05; i++) {
      double middle = Math.max((low + high) / 2, high - 4 - i);
      if (effectiveShare(weights(logs, Math.exp(middle))) >= effectiveShare) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return Math.exp(low);
  }

  private static double[] weights(double[] logs, double power) {
    double top = Arrays.stream(logs).max().orElseThrow();
    double[] weights = new double[logs.length];
    Arrays.setAll(weights, i -> Math.exp(power * (logs[i] - top)));
    return weights;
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
