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
 * A batch from which to ascend: again and again, the candidate that adds most to those before it.
 * What a candidate adds tends to shrink as the batch grows, so only the leaders are scored anew
 * (Minoux 1978).
 */
final class GreedyBatch {
  private static final int DRAWS = 16;
  private static final int RESCORED = 256;
  // Where every gain underflows, a run is still best spent on what is feasible and unknown.
  private static final double CURIOSITY = 1e-12;

  private final Outlook outlook;
  private final SplittableRandom random;
  // The pool is the shortlist, the pending points and the candidates, in that order.
  private final Points pool;
  private final JointCovariance.WithNodes withPool;
  private final double[] chances;
  private final double[] noise;
  // These are all given the results so far.
  private final double[] variances;
  private final double[][] means = new double[DRAWS][];
  private final List<Finalist> finalists = new ArrayList<>();
  private final List<double[]> factorColumns = new ArrayList<>();
  private final PriorityQueue<Offer> offers =
      new PriorityQueue<>(
          Comparator.comparingDouble(Offer::gain).reversed().thenComparingInt(Offer::index));
  private LowerEnvelope envelope = new LowerEnvelope(2);

  private record Offer(int index, double gain, int resultsSeen) {}

  /** A point of the pool that may be recommended in the end. */
  private static final class Finalist {
    final int index;
    final double[] covariances;
    final double chance;

    Finalist(int index, double[] covariances, double chance) {
      this.index = index;
      this.covariances = covariances;
      this.chance = chance;
    }
  }

  GreedyBatch(Outlook outlook, Points pending, Points candidates, long seed) {
    this.outlook = outlook;
    random = new SplittableRandom(seed);
    pool = outlook.shortlist().plus(pending).plus(candidates);
    withPool = outlook.joint().covarianceWith(pool);
    // Only the ratios matter, and far from the feasible region the chances themselves underflow.
    double[] logChances = outlook.feasibility().logProbabilities(pool);
    double highest = Arrays.stream(logChances).max().orElse(0);
    chances = Arrays.stream(logChances).map(log -> Math.exp(log - highest)).toArray();
    Predictions predictions = outlook.model().predict(pool);
    variances = predictions.variances();
    noise = new double[pool.size()];
    Arrays.setAll(noise, i -> outlook.noise(pool.row(i), variances[i]));
    Arrays.setAll(means, s -> predictions.means().clone());
    int listed = outlook.shortlist().size();
    for (int i = 0; i < listed; i++) {
      enlist(new Finalist(i, withPool.at(pool.row(i)), 1));
    }
    for (int i = listed + pending.size(); i < pool.size(); i++) {
      offers.add(offer(i));
    }
    for (int i = 0; i < pending.size(); i++) {
      run(listed + i);
    }
  }

  /** The next point among those that pass the test; it is then reckoned with. */
  Optional<double[]> next(Predicate<double[]> admitted) {
    List<Offer> fresh = new ArrayList<>();
    double best = Double.NEGATIVE_INFINITY;
    while (!offers.isEmpty() && offers.element().gain() > best && fresh.size() < RESCORED) {
      Offer stale = offers.remove();
      Offer offer = stale.resultsSeen() == factorColumns.size() ? stale : offer(stale.index());
      if (offer.gain() <= best) {
        fresh.add(offer);
      } else if (admitted.test(pool.row(offer.index()))) {
        best = offer.gain();
        fresh.add(0, offer);
      }
    }
    if (fresh.isEmpty()) {
      return Optional.empty();
    }
    int chosen = fresh.remove(0).index();
    offers.addAll(fresh);
    run(chosen);
    return Optional.of(pool.row(chosen));
  }

  private Offer offer(int index) {
    int count = finalists.size();
    double variance = Math.max(variances[index], 0);
    double spread = Math.sqrt(variance + noise[index]);
    for (int a = 0; a < count; a++) {
      envelope.slopes[a] = finalists.get(a).covariances[index] / spread;
    }
    envelope.slopes[count + 1] = variance / spread;
    envelope.intercepts[count] = outlook.sure();
    int draws = factorColumns.isEmpty() ? 1 : DRAWS;
    double sum = 0;
    for (int s = 0; s < draws; s++) {
      double threshold = chances[index] * (s + 0.5) / draws;
      for (int a = 0; a < count; a++) {
        Finalist finalist = finalists.get(a);
        envelope.intercepts[a] =
            threshold < finalist.chance ? means[s][finalist.index] : Double.POSITIVE_INFINITY;
      }
      envelope.intercepts[count + 1] = means[s][index];
      sum += envelope.gain();
    }
    double gain = sum / draws + CURIOSITY * spread;
    return new Offer(index, chances[index] * gain, factorColumns.size());
  }

  // Draws the point's result, and conditions on it by one more column of a Cholesky factor.
  private void run(int index) {
    int size = pool.size();
    double[] covariances = withPool.at(pool.row(index));
    for (double[] earlier : factorColumns) {
      Vectors.addScaled(covariances, -earlier[index], earlier, size);
    }
    double[] column = covariances.clone();
    Vectors.scale(column, 1 / Math.sqrt(Math.max(variances[index], 0) + noise[index]), size);
    factorColumns.add(column);
    enlist(new Finalist(index, covariances, chances[index]));
    for (Finalist finalist : finalists) {
      Vectors.addScaled(finalist.covariances, -column[finalist.index], column, size);
    }
    Arrays.setAll(variances, i -> variances[i] - column[i] * column[i]);
    for (double[] mean : means) {
      Vectors.addScaled(mean, random.nextGaussian(), column, size);
    }
  }

  private void enlist(Finalist finalist) {
    finalists.add(finalist);
    envelope = new LowerEnvelope(finalists.size() + 2);
  }
}
