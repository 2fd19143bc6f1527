package dev.dowser.density.tail;

import dev.dowser.core.model.Predictions;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.numerics.StandardNormal;
import dev.dowser.density.WeightedPoints;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Herds particles from the prior to wherever an event may happen, however rare (Au and Beck 2001;
 * Bect, Li and Vazquez 2017). They follow prior × Φ((margin + slack) / (caution × sd)), while the
 * slack falls to 0 in steps that each keep a fixed share of the probability.
 */
public final class SubsetSimulation {
  /** The probability at which the search for an event gives up. */
  public static final double RAREST = 1e-10;

  private static final double SHARE_KEPT = 0.15;
  private static final int MOST_LEVELS = 16;
  private static final int MOVES = 3;
  private static final int BISECTIONS = 50;
  private static final double ACCEPTANCE = 0.35;

  private final NormalScores scores;
  private final LimitState state;
  private final double caution;
  private final SplittableRandom random;
  private final int count;
  private Particle[] particles;
  private double slack = Double.POSITIVE_INFINITY;
  private double probability = 1;
  private double stride = 0.7;

  private static final class Particle {
    final double[] z;
    final double[] x;
    final double margin;
    final double doubt;

    Particle(double[] z, double[] x, double margin, double doubt) {
      this.z = z;
      this.x = x;
      this.margin = margin;
      this.doubt = doubt;
    }

    double chance(double slack) {
      double reach = (margin + slack) / doubt;
      return reach > 8 ? 1 : reach < -30 ? 0 : StandardNormal.cdf(reach);
    }
  }

  /**
   * Runs the simulation. Where constraints leave no room for its moves, it stops at a larger sample
   * of the prior.
   *
   * @param caution how many times wider than the model's own its doubt is taken to be
   */
  public SubsetSimulation(
      NormalScores scores, LimitState state, double caution, int count, long seed) {
    this.scores = scores;
    this.state = state;
    this.caution = caution;
    this.count = count;
    random = new SplittableRandom(seed);
    particles = firstParticles();
    for (int level = 0; level < MOST_LEVELS && slack > 0 && probability > RAREST; level++) {
      tighten();
      if (!scores.areUsable()) {
        break;
      }
      for (int move = 0; move < MOVES; move++) {
        move();
      }
    }
  }

  /** The particles, each with the prior probability that it stands for. */
  public WeightedPoints sample() {
    double[] weights = new double[particles.length];
    Arrays.setAll(weights, i -> probability / weights.length / particles[i].chance(slack));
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

  Points particleScores() {
    return Points.of(Arrays.stream(particles).map(each -> each.z).toArray(double[][]::new));
  }

  private Particle[] firstParticles() {
    if (!scores.areUsable()) {
      Points points = scores.domain().samplePrior(4 * count, random.nextLong());
      return assess(points, points);
    }
    int drawn = (int) Math.ceil(count / scores.possibleShare(0, 0));
    Points z = NormalScores.spread(drawn, scores.domain().dimension(), random.nextLong());
    NormalScores.Placed placed = scores.place(z);
    int[] kept = placed.kept();
    return assess(z.select(kept), placed.points.select(kept));
  }

  private Particle[] assess(Points z, Points x) {
    Predictions margins = state.margins(x);
    Particle[] assessed = new Particle[z.size()];
    for (int i = 0; i < assessed.length; i++) {
      double doubt = caution * Math.sqrt(margins.variances()[i]);
      assessed[i] = new Particle(z.row(i), x.row(i), margins.means()[i], doubt);
    }
    return assessed;
  }

  private void tighten() {
    double[] before = Arrays.stream(particles).mapToDouble(each -> each.chance(slack)).toArray();
    double[] odds = new double[particles.length];
    slack = nextSlack(before, odds);
    double total = Arrays.stream(odds).sum();
    probability *= total / odds.length;
    Particle[] survivors = new Particle[count];
    double offset = random.nextDouble();
    double reached = odds[0];
    for (int i = 0, chosen = 0; i < count; i++) {
      while (reached <= (i + offset) * total / count && chosen + 1 < odds.length) {
        reached += odds[++chosen];
      }
      survivors[i] = particles[chosen];
    }
    particles = survivors;
  }

  /** The next slack, with each particle's odds of surviving it. */
  private double nextSlack(double[] before, double[] odds) {
    double wanted = scores.areUsable() ? SHARE_KEPT : SHARE_KEPT / 10;
    if (shareKept(0, before, odds) >= wanted) {
      return 0;
    }
    double low = 0;
    double high = 0;
    for (Particle particle : particles) {
      high = Math.max(high, Math.min(slack, 9 * particle.doubt - particle.margin));
    }
    for (int i = 0; i < BISECTIONS; i++) {
      double middle = (low + high) / 2;
      double share = shareKept(middle, before, odds);
      if (share >= wanted && share < 1.3 * wanted) {
        return middle;
      }
      low = share < wanted ? middle : low;
      high = share < wanted ? high : middle;
    }
    // The extra width is for a margin so large that rounding has swallowed the doubt.
    double next = shareKept(high, before, odds) >= wanted ? high : Math.min(slack, 2 * high);
    shareKept(next, before, odds);
    return next;
  }

  private double shareKept(double next, double[] before, double[] odds) {
    double sum = 0;
    for (int i = 0; i < odds.length; i++) {
      odds[i] = particles[i].chance(next) / before[i];
      sum += odds[i];
    }
    return sum / odds.length;
  }

  // A preconditioned Crank-Nicolson step, which keeps the prior in any number of dimensions.
  private void move() {
    double[][] columns = new double[scores.domain().dimension()][count];
    double memory = Math.sqrt(1 - stride * stride);
    for (int i = 0; i < count; i++) {
      for (int axis = 0; axis < columns.length; axis++) {
        columns[axis][i] = memory * particles[i].z[axis] + stride * random.nextGaussian();
      }
    }
    Points z = Points.ofColumns(columns);
    NormalScores.Placed placed = scores.place(z);
    Particle[] proposed = assess(z, placed.points);
    int accepted = 0;
    for (int i = 0; i < count; i++) {
      double bar = random.nextDouble() * particles[i].chance(slack);
      if (placed.possible[i] && proposed[i].chance(slack) > bar) {
        particles[i] = proposed[i];
        accepted++;
      }
    }
    stride = Math.min(1, stride * Math.exp(2 * (accepted / (double) count - ACCEPTANCE)));
  }
}
