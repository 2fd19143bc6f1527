package dev.dowser.sampling.tail;

import dev.dowser.core.numerics.Points;
import dev.dowser.core.prior.CutTail;
import dev.dowser.core.task.Domain;
import dev.dowser.density.WeightedPoints;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Truncation bias: how much likelier an event would be if the bounds did not cut the priors. A tail
 * of mass m adds m (P(event | tail) - P(event)), so only the tails that favour the event count. No
 * run lies in a tail, so the model's mean is continued from the bound b as 2 μ(b) - μ(2b - x).
 *
 * @param probability the event's probability within the bounds, roughly
 * @param additions what each bound's removal would add to it, largest first
 */
public record TruncationBias(double probability, List<Addition> additions) {
  // More points see smaller additions; each costs two predictions for every tail that is heavy
  // enough.
  private static final int POINTS = 4096;
  private static final int PILOT_POINTS = 1024;
  // Tails lighter than this share of the probability are skipped, which saves their predictions.
  private static final double LEAST_RELATIVE_MASS = 0.003;
  // An addition must pass this many standard errors: fewer would let single points raise alarms.
  private static final double STANDARD_ERRORS = 2;

  /**
   * What one bound hides.
   *
   * @param axis the bound's axis
   * @param isUpper whether it is the upper bound
   * @param probability what the event's probability would gain without it
   */
  public record Addition(int axis, boolean isUpper, double probability) {}

  /** Estimates the bias. It finds none under constraints that leave almost none of the prior. */
  public static TruncationBias of(Domain domain, LimitState state, long seed) {
    List<CutTail> tails = heavierThan(SubsetSimulation.RAREST, CutTail.of(domain.prior()));
    NormalScores scores = new NormalScores(domain);
    if (tails.isEmpty() || !scores.areUsable()) {
      return new TruncationBias(0, List.of());
    }
    Sample sample = new Sample(scores, state, seed);
    Map<Integer, Addition> byBound = new TreeMap<>();
    for (CutTail tail : heavierThan(sample.probability, tails)) {
      byBound.merge(
          2 * tail.axis() + (tail.isUpper() ? 1 : 0),
          new Addition(tail.axis(), tail.isUpper(), tail.mass() * sample.excessIn(tail)),
          (a, b) -> new Addition(a.axis, a.isUpper, a.probability + b.probability));
    }
    return new TruncationBias(
        sample.probability,
        byBound.values().stream()
            .filter(each -> each.probability > 0)
            .sorted(Comparator.comparingDouble(each -> -each.probability))
            .toList());
  }

  /** What the removal of all bounds would add, to first order. */
  public double total() {
    return additions.stream().mapToDouble(Addition::probability).sum();
  }

  private static List<CutTail> heavierThan(double probability, List<CutTail> tails) {
    return tails.stream().filter(tail -> tail.mass() > LEAST_RELATIVE_MASS * probability).toList();
  }

  /** Draws from within the bounds. Moving the same ones into a tail cancels most sampling error. */
  private static final class Sample {
    final double probability;
    private final Domain domain;
    private final LimitState state;
    private final WeightedPoints drawn;
    private final Points points;
    // Each point's term of the probability.
    private final double[] terms = new double[POINTS];
    private final double validShare;
    private final long seed;

    Sample(NormalScores scores, LimitState state, long seed) {
      this.state = state;
      this.seed = seed;
      domain = scores.domain();
      drawn =
          ImportanceSampler.ofEvent(domain, state, PILOT_POINTS, seed)
              .drawScoresWidely(POINTS, seed);
      NormalScores.Transformed transformed = scores.transform(drawn.points());
      points = transformed.points;
      double[] margins = state.meanMargins(points);
      double share = scores.possibleShare(0, 0);
      Arrays.setAll(
          terms, i -> transformed.possible[i] && margins[i] > 0 ? drawn.weights()[i] / share : 0);
      probability = Arrays.stream(terms).sum();
      boolean[] valid = domain.areValid(points);
      validShare =
          IntStream.range(0, POINTS)
                  .filter(i -> valid[i])
                  .mapToDouble(i -> drawn.weights()[i])
                  .sum()
              / drawn.total();
    }

    /** P(event | tail) - P(event), or 0 unless that is clearly above 0. */
    double excessIn(CutTail tail) {
      int d = domain.dimension();
      double[][] atBound = new double[d][POINTS];
      double[][] mirrored = new double[d][POINTS];
      double[] weights = new double[POINTS];
      SplittableRandom random = new SplittableRandom(seed);
      for (int i = 0; i < POINTS; i++) {
        double[] x = points.row(i);
        // The cube of a uniform number reaches far into the tail, and has the weight 3 u².
        double u = 1 - random.nextDouble();
        tail.transform().apply(x, drawn.points().row(i), u * u * u);
        int boundsPassed = 0;
        for (int axis = 0; axis < d; axis++) {
          atBound[axis][i] = Math.max(0, Math.min(1, x[axis]));
          mirrored[axis][i] = Math.max(0, Math.min(1, 2 * atBound[axis][i] - x[axis]));
          boundsPassed += atBound[axis][i] == x[axis] ? 0 : 1;
        }
        // A point of a joint prior may lie in several tails, which then share it.
        weights[i] = 3 * u * u / Math.max(1, boundsPassed);
      }
      boolean[] valid = domain.areValid(Points.ofColumns(atBound));
      double[] near = state.meanMargins(Points.ofColumns(atBound));
      double[] far = state.meanMargins(Points.ofColumns(mirrored));
      double sum = 0;
      double squares = 0;
      for (int i = 0; i < POINTS; i++) {
        double inTail = 2 * near[i] - far[i] > 0 ? drawn.weights()[i] / validShare : 0;
        double change = valid[i] ? weights[i] * (inTail - terms[i]) : 0;
        sum += change;
        squares += change * change;
      }
      return sum > STANDARD_ERRORS * Math.sqrt(squares) ? sum : 0;
    }
  }
}
