package dev.dowser.sampling.tail;

import dev.dowser.core.model.Predictions;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.numerics.StandardNormal;
import dev.dowser.density.WeightedPoints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Bayesian subset simulation: moves particles from the prior into a rare event (Au and Beck 2001;
 * Bect, Li and Vazquez 2017). They follow prior × Φ((margin + slack) / (sdInflation × sd)), while
 * the slack falls to 0 in steps that each keep a fixed share of the probability.
 */
public final class SubsetSimulation {
  /** The probability at which the search for an event gives up. */
  public static final double RAREST = 1e-10;

  // Each level's conditional probability: a smaller one needs fewer levels, but keeps fewer
  // distinct particles.
  private static final double LEVEL_PROBABILITY = 0.15;

  // Enough levels to reach RAREST at that probability, with some to spare.
  private static final int MOST_LEVELS = 16;

  // More moves decorrelate the resampled particles; each predicts at all of them.
  private static final int MOVES_PER_LEVEL = 3;

  // A cap on the search for the next slack, which usually stops far sooner.
  private static final int BISECTIONS = 50;

  // The step size adapts towards this rate: long steps against frequent ones.
  private static final double TARGET_ACCEPTANCE = 0.35;

  private final NormalScores scores;
  private final LimitState state;
  private final double sdInflation;
  private final SplittableRandom random;
  private final int count;
  private final List<Points> scoresByLevel = new ArrayList<>();
  private Particle[] particles;
  private double slack = Double.POSITIVE_INFINITY;
  private double probability = 1;
  private double stepSize = 0.7;

  private static final class Particle {
    final double[] z;
    final double[] x;
    final double margin;
    final double sd;

    Particle(double[] z, double[] x, double margin, double sd) {
      this.z = z;
      this.x = x;
      this.margin = margin;
      this.sd = sd;
    }

    double eventProbability(double slack) {
      double standardized = (margin + slack) / sd;
      return standardized > 8 ? 1 : standardized < -30 ? 0 : StandardNormal.cdf(standardized);
    }
  }

  /**
   * Runs the simulation. Where constraints leave no room for its moves, it stops at a larger sample
   * of the prior.
   *
   * @param sdInflation the factor by which the model's standard deviation is widened
   */
  public SubsetSimulation(
      NormalScores scores, LimitState state, double sdInflation, int count, long seed) {
    this.scores = scores;
    this.state = state;
    this.sdInflation = sdInflation;
    this.count = count;
    random = new SplittableRandom(seed);
    particles = firstParticles();
    for (int level = 0; level < MOST_LEVELS && slack > 0 && probability > RAREST; level++) {
      nextLevel();
      if (!scores.areUsable()) {
        break;
      }
      for (int move = 0; move < MOVES_PER_LEVEL; move++) {
        move();
      }
      scoresByLevel.add(particleScores());
    }
  }

  /** The particles, each with the prior probability that it stands for. */
  public WeightedPoints sample() {
    double[] weights = new double[particles.length];
    Arrays.setAll(
        weights, i -> probability / weights.length / particles[i].eventProbability(slack));
    return new WeightedPoints(
        Points.of(Arrays.stream(particles).map(each -> each.x).toArray(double[][]::new)), weights);
  }

  /** How far the particles' margins fell short of the event; 0 unless the search gave up. */
  public double slack() {
    return slack;
  }

  /** The probability of the region that the particles cover. */
  public double probability() {
    return probability;
  }

  /** The particles' scores at the end of each level, from the likeliest level on. */
  List<Points> scoresByLevel() {
    return scoresByLevel;
  }

  Points particleScores() {
    return Points.of(Arrays.stream(particles).map(each -> each.z).toArray(double[][]::new));
  }

  private Particle[] firstParticles() {
    if (!scores.areUsable()) {
      Points points = scores.domain().samplePrior(4 * count, random.nextLong());
      return evaluate(points, points);
    }
    int drawn = (int) Math.ceil(count / scores.possibleShare(0, 0));
    Points z = NormalScores.spread(drawn, scores.domain().dimension(), random.nextLong());
    NormalScores.Transformed transformed = scores.transform(z);
    int[] kept = transformed.kept();
    return evaluate(z.select(kept), transformed.points.select(kept));
  }

  private Particle[] evaluate(Points z, Points x) {
    Predictions margins = state.margins(x);
    Particle[] evaluated = new Particle[z.size()];
    for (int i = 0; i < evaluated.length; i++) {
      double sd = sdInflation * Math.sqrt(margins.variances()[i]);
      evaluated[i] = new Particle(z.row(i), x.row(i), margins.means()[i], sd);
    }
    return evaluated;
  }

  private void nextLevel() {
    double[] before =
        Arrays.stream(particles).mapToDouble(each -> each.eventProbability(slack)).toArray();
    double[] ratios = new double[particles.length];
    slack = nextSlack(before, ratios);
    double total = Arrays.stream(ratios).sum();
    probability *= total / ratios.length;
    Particle[] survivors = new Particle[count];
    double offset = random.nextDouble();
    double reached = ratios[0];
    for (int i = 0, chosen = 0; i < count; i++) {
      while (reached <= (i + offset) * total / count && chosen + 1 < ratios.length) {
        reached += ratios[++chosen];
      }
      survivors[i] = particles[chosen];
    }
    particles = survivors;
  }

  /** The next slack, with each particle's resampling weight under it. */
  private double nextSlack(double[] before, double[] ratios) {
    double wanted = scores.areUsable() ? LEVEL_PROBABILITY : LEVEL_PROBABILITY / 10;
    if (shareKept(0, before, ratios) >= wanted) {
      return 0;
    }
    double low = 0;
    double high = 0;
    for (Particle particle : particles) {
      high = Math.max(high, Math.min(slack, 9 * particle.sd - particle.margin));
    }
    for (int i = 0; i < BISECTIONS; i++) {
      double middle = (low + high) / 2;
      double share = shareKept(middle, before, ratios);
      if (share >= wanted && share < 1.3 * wanted) {
        return middle;
      }
      low = share < wanted ? middle : low;
      high = share < wanted ? high : middle;
    }
    // The extra width is for a margin so large that its sd is lost in rounding.
    double next = shareKept(high, before, ratios) >= wanted ? high : Math.min(slack, 2 * high);
    shareKept(next, before, ratios);
    return next;
  }

  private double shareKept(double next, double[] before, double[] ratios) {
    double sum = 0;
    for (int i = 0; i < ratios.length; i++) {
      ratios[i] = particles[i].eventProbability(next) / before[i];
      sum += ratios[i];
    }
    return sum / ratios.length;
  }

  // A preconditioned Crank-Nicolson step, which keeps the prior in any number of dimensions.
  private void move() {
    double[][] columns = new double[scores.domain().dimension()][count];
    double correlation = Math.sqrt(1 - stepSize * stepSize);
    for (int i = 0; i < count; i++) {
      for (int axis = 0; axis < columns.length; axis++) {
        columns[axis][i] = correlation * particles[i].z[axis] + stepSize * random.nextGaussian();
      }
    }
    Points z = Points.ofColumns(columns);
    NormalScores.Transformed transformed = scores.transform(z);
    Particle[] proposed = evaluate(z, transformed.points);
    int accepted = 0;
    for (int i = 0; i < count; i++) {
      double threshold = random.nextDouble() * particles[i].eventProbability(slack);
      if (transformed.possible[i] && proposed[i].eventProbability(slack) > threshold) {
        particles[i] = proposed[i];
        accepted++;
      }
    }
    stepSize =
        Math.min(1, stepSize * Math.exp(2 * (accepted / (double) count - TARGET_ACCEPTANCE)));
  }
}
