package dev.dowser.core.failure;

import dev.dowser.core.model.Feasibility;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.simd.Vectors;
import dev.dowser.core.task.Domain;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Where runs fail. The model of the output never sees a failure, so the gain that it expects in a
 * failing region stays high, and a calibrated chance would not outweigh it. This one is
 * pessimistic: its log is -(e / (limit - e))², where e is how far the {@link FailureRate} exceeds
 * that of the safest success. It also falls to 0 right next to each failure.
 */
public final class FailureModel implements Feasibility {
  /** So many failures before any success say that the simulator is broken everywhere. */
  public static final int FAILURES_OF_A_BROKEN_SIMULATOR = 8;

  // More trials place the edge better, at a cost that grows with their cube.
  private static final int LATEST = 100;
  private static final int EARLIER = 100;
  // A higher limit finds an optimum on the edge sooner, and loses more runs beyond it.
  private static final double LIMIT = 0.35;
  // Keeps the odds finite.
  private static final double CLOSEST = 1e-5;
  // The share of the way to the nearest success that a failure excludes; more slows the approach.
  private static final double REACH = 0.3;

  private final Domain domain;
  private final FailureRate rate;
  private final double safest;
  private final List<double[]> failures;
  private final double[] squaredReaches;

  /** Learns from finished trials, in their order. */
  public FailureModel(Domain domain, List<double[]> points, boolean[] failed) {
    this(domain, points, failed, false);
  }

  /** As above; {@code regional} says that the failures are known to be no accidents. */
  public FailureModel(Domain domain, List<double[]> points, boolean[] failed, boolean regional) {
    this.domain = domain;
    int[] used = latestAndSomeEarlier(failed.length);
    rate =
        new FailureRate(
            domain,
            Arrays.stream(used).mapToObj(points::get).toList(),
            Arrays.stream(used).mapToDouble(i -> failed[i] ? 1 : 0).toArray(),
            regional);
    failures = Arrays.stream(used).filter(i -> failed[i]).mapToObj(points::get).toList();
    List<double[]> successes =
        Arrays.stream(used).filter(i -> !failed[i]).mapToObj(points::get).toList();
    double[] unused = new double[domain.dimension()];
    safest = Math.max(0, successes.stream().mapToDouble(x -> rate.at(x, unused)).min().orElse(0));
    squaredReaches =
        failures.stream()
            .mapToDouble(
                x ->
                    successes.stream()
                        .mapToDouble(s -> domain.squaredDistance(x, s))
                        .min()
                        .orElse(1))
            .map(squaredGap -> REACH * REACH * squaredGap)
            .toArray();
  }

  @Override
  public double[] logProbabilities(Points points) {
    double[] unused = new double[points.dimension()];
    return points.rows().stream().mapToDouble(x -> logProbability(x, unused)).toArray();
  }

  @Override
  public double logProbability(double[] x, double[] gradient) {
    double unit = LIMIT * Math.max(1 - safest, CLOSEST);
    double share = Math.max(0, rate.at(x, gradient) - safest) / unit;
    // Past the limit the odds go on rising in a straight line, so that the gradient leads back.
    double room = Math.max(1 - share, CLOSEST);
    double odds = share / room;
    Vectors.scale(gradient, -2 * odds / (room > CLOSEST ? room * room : room) / unit, x.length);
    double log = -odds * odds;
    for (int i = 0; i < squaredReaches.length; i++) {
      log += nearFailure(x, failures.get(i), squaredReaches[i], gradient);
    }
    return log;
  }

  Feasibility successChance() {
    return new SuccessChance(rate, safest);
  }

  private double nearFailure(double[] x, double[] failure, double squaredReach, double[] gradient) {
    double q = domain.squaredDistance(x, failure) / squaredReach + CLOSEST;
    if (!(q < 1)) {
      return 0;
    }
    double odds = 1 / q - 1;
    double slope = 4 * odds / (q * q * squaredReach);
    for (int axis = 0; axis < x.length; axis++) {
      gradient[axis] += domain.isCategorical(axis) ? 0 : slope * (x[axis] - failure[axis]);
    }
    return -odds * odds;
  }

  private static int[] latestAndSomeEarlier(int count) {
    int earlier = Math.max(0, count - LATEST);
    int kept = Math.min(earlier, EARLIER);
    return IntStream.concat(
            IntStream.range(0, kept).map(i -> (int) ((long) i * earlier / kept)),
            IntStream.range(earlier, count))
        .toArray();
  }
}
