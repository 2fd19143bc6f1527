package dev.dowser.core.failure;

import dev.dowser.core.model.Feasibility;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.task.Domain;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Where runs fail. The model of the output never sees a failure, so the gain that it expects in a
 * failing region stays high, and a calibrated chance would not outweigh it. This one is therefore
 * pessimistic, and falls steeply to 0 on two counts: where a {@link SuccessTrend} is well below
 * what it is at the successes, and close to a failure, relative to the distance from that to a
 * success.
 */
public final class FailureModel implements Feasibility {
  private static final int MOST_FAILURES = 200;
  private static final int MOST_SUCCESSES = 800;
  private static final double TOLERATED_DROP = 0.25;
  private static final double SHRINKAGE = 0.5;

  private final Domain domain;
  private final SuccessTrend trend;
  private final double usual;
  private final List<double[]> failures;
  private final double[] squaredReaches;

  /** Learns from finished trials, in their order, of which at least one is of either kind. */
  public FailureModel(Domain domain, List<double[]> points, boolean[] failed) {
    this.domain = domain;
    int[] failing = latest(failed, true, MOST_FAILURES);
    int[] passing = latest(failed, false, MOST_SUCCESSES);
    failures = Arrays.stream(failing).mapToObj(points::get).toList();
    List<double[]> successes = Arrays.stream(passing).mapToObj(points::get).toList();
    trend = new SuccessTrend(domain, successes, failures);
    double[] unused = new double[domain.dimension()];
    double[] logs =
        successes.stream().mapToDouble(x -> trend.logChance(x, unused)).sorted().toArray();
    usual = logs[logs.length / 2];
    squaredReaches =
        Arrays.stream(failing).mapToDouble(i -> squaredReach(points, failed, i)).toArray();
  }

  @Override
  public double[] logProbabilities(Points points) {
    double[] unused = new double[points.dimension()];
    return points.rows().stream().mapToDouble(x -> logProbability(x, unused)).toArray();
  }

  @Override
  public double logProbability(double[] x, double[] gradient) {
    double drop = Math.min(0, trend.logChance(x, gradient) - usual);
    double steepening = Math.pow(drop / TOLERATED_DROP, 4);
    double log = drop * (1 + steepening);
    for (int axis = 0; axis < x.length; axis++) {
      gradient[axis] *= drop < 0 ? 1 + 5 * steepening : 0;
    }
    for (int i = 0; i < squaredReaches.length; i++) {
      double[] failure = failures.get(i);
      double q = domain.squaredDistance(x, failure) / squaredReaches[i] + 1e-6;
      if (q < 1) {
        double odds = 1 / q - 1;
        log -= odds * odds;
        double slope = 4 * odds / (q * q * squaredReaches[i]);
        for (int axis = 0; axis < x.length; axis++) {
          gradient[axis] += domain.isCategorical(axis) ? 0 : slope * (x[axis] - failure[axis]);
        }
      }
    }
    return log;
  }

  // A failure that fits no trend may be an accident: each success that gets closer to it counts
  // against it, so that an optimum next to it is soon within reach again.
  private double squaredReach(List<double[]> points, boolean[] failed, int failure) {
    double[] centre = points.get(failure);
    double nearest = Double.POSITIVE_INFINITY;
    int approaches = 0;
    for (int i = 0; i < failed.length; i++) {
      double gap = failed[i] ? nearest : domain.squaredDistance(centre, points.get(i));
      approaches += i > failure && gap < nearest ? 1 : 0;
      nearest = Math.min(nearest, gap);
    }
    boolean fitsTrend =
        trend.logChance(centre, new double[centre.length]) < usual - 2 * TOLERATED_DROP;
    return fitsTrend ? nearest : nearest * Math.pow(SHRINKAGE, approaches);
  }

  private static int[] latest(boolean[] failed, boolean kind, int most) {
    int[] all = IntStream.range(0, failed.length).filter(i -> failed[i] == kind).toArray();
    return Arrays.copyOfRange(all, Math.max(0, all.length - most), all.length);
  }
}
