package dev.dowser.acquisition.lookahead;

import dev.dowser.core.model.JointCovariance;
import dev.dowser.core.model.Predictions;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.simd.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.function.Predicate;

/**
 * Lazy greedy selection of a batch to start from: each point is the candidate that adds most to
 * those before it. What a candidate adds tends to shrink as the batch grows, so only the leaders
 * are scored anew (Minoux 1978).
 */
final class GreedyBatch {
  // Simulated outcomes of the earlier points, and candidates scored anew for each point: time
  // against the quality of the start.
  private static final int DRAWS = 16;
  private static final int MOST_RESCORED = 256;
  // Where every gain underflows, a run is still best spent on what is feasible and unknown.
  private static final double TIE_BREAK_WEIGHT = 1e-12;

  private final BatchUtility utility;
  private final SplittableRandom random;
  // The pool is the discretisation, the pending points and the candidates, in that order.
  private final Points pool;
  private final JointCovariance.WithNodes withPool;
  private final double[] chances;
  private final double[] noise;
  // These are all given the results so far.
  private final double[] variances;
  private final double[][] means = new double[DRAWS][];
  private final List<Alternative> alternatives = new ArrayList<>();
  private final List<double[]> factorColumns = new ArrayList<>();
  private final PriorityQueue<MarginalGain> queue =
      new PriorityQueue<>(
          Comparator.comparingDouble(MarginalGain::gain)
              .reversed()
              .thenComparingInt(MarginalGain::index));
  private LowerEnvelope envelope = new LowerEnvelope(2);

  private record MarginalGain(int index, double gain, int resultsSeen) {}

  /** A point of the pool that may be recommended in the end. */
  private static final class Alternative {
    final int index;
    final double[] covariances;
    final double chance;

    Alternative(int index, double[] covariances, double chance) {
      this.index = index;
      this.covariances = covariances;
      this.chance = chance;
    }
  }

  GreedyBatch(BatchUtility utility, Points pending, Points candidates, long seed) {
    this.utility = utility;
    random = new SplittableRandom(seed);
    pool = utility.discretization().plus(pending).plus(candidates);
    withPool = utility.joint().covarianceWith(pool);
    // Only the ratios matter, and far from the feasible region the chances themselves underflow.
    double[] logChances = utility.feasibility().logProbabilities(pool);
    double highest = Arrays.stream(logChances).max().orElse(0);
    chances = Arrays.stream(logChances).map(log -> Math.exp(log - highest)).toArray();
    Predictions predictions = utility.model().predict(pool);
    variances = predictions.variances();
    noise = new double[pool.size()];
    Arrays.setAll(noise, i -> utility.noise(pool.row(i), variances[i]));
    Arrays.setAll(means, s -> predictions.means().clone());
    int discretized = utility.discretization().size();
    for (int i = 0; i < discretized; i++) {
      addAlternative(new Alternative(i, withPool.at(pool.row(i)), 1));
    }
    for (int i = discretized + pending.size(); i < pool.size(); i++) {
      queue.add(marginalGain(i));
    }
    for (int i = 0; i < pending.size(); i++) {
      condition(discretized + i);
    }
  }

  /** The next point among those that pass the test; later points are conditioned on it. */
  Optional<double[]> next(Predicate<double[]> admitted) {
    List<MarginalGain> fresh = new ArrayList<>();
    double best = Double.NEGATIVE_INFINITY;
    while (!queue.isEmpty() && queue.element().gain() > best && fresh.size() < MOST_RESCORED) {
      MarginalGain stale = queue.remove();
      MarginalGain marginalGain =
          stale.resultsSeen() == factorColumns.size() ? stale : marginalGain(stale.index());
      if (marginalGain.gain() <= best) {
        fresh.add(marginalGain);
      } else if (admitted.test(pool.row(marginalGain.index()))) {
        best = marginalGain.gain();
        fresh.add(0, marginalGain);
      }
    }
    if (fresh.isEmpty()) {
      return Optional.empty();
    }
    int chosen = fresh.remove(0).index();
    queue.addAll(fresh);
    condition(chosen);
    return Optional.of(pool.row(chosen));
  }

  private MarginalGain marginalGain(int index) {
    int count = alternatives.size();
    double variance = Math.max(variances[index], 0);
    double spread = Math.sqrt(variance + noise[index]);
    for (int a = 0; a < count; a++) {
      envelope.slopes[a] = alternatives.get(a).covariances[index] / spread;
    }
    envelope.slopes[count + 1] = variance / spread;
    envelope.intercepts[count] = utility.baseline();
    int draws = factorColumns.isEmpty() ? 1 : DRAWS;
    double sum = 0;
    for (int s = 0; s < draws; s++) {
      double threshold = chances[index] * (s + 0.5) / draws;
      for (int a = 0; a < count; a++) {
        Alternative alternative = alternatives.get(a);
        envelope.intercepts[a] =
            threshold < alternative.chance ? means[s][alternative.index] : Double.POSITIVE_INFINITY;
      }
      envelope.intercepts[count + 1] = means[s][index];
      sum += envelope.gain();
    }
    double gain = sum / draws + TIE_BREAK_WEIGHT * spread;
    return new MarginalGain(index, chances[index] * gain, factorColumns.size());
  }

  // Draws the point's result, and conditions on it by one more column of a Cholesky factor.
  private void condition(int index) {
    int size = pool.size();
    double[] covariances = withPool.at(pool.row(index));
    for (double[] earlier : factorColumns) {
      Vectors.addScaled(covariances, -earlier[index], earlier, size);
    }
    double[] column = covariances.clone();
    Vectors.scale(column, 1 / Math.sqrt(Math.max(variances[index], 0) + noise[index]), size);
    factorColumns.add(column);
    addAlternative(new Alternative(index, covariances, chances[index]));
    for (Alternative alternative : alternatives) {
      Vectors.addScaled(alternative.covariances, -column[alternative.index], column, size);
    }
    Arrays.setAll(variances, i -> variances[i] - column[i] * column[i]);
    for (double[] mean : means) {
      Vectors.addScaled(mean, random.nextGaussian(), column, size);
    }
  }

  private void addAlternative(Alternative alternative) {
    alternatives.add(alternative);
    envelope = new LowerEnvelope(alternatives.size() + 2);
  }
}
