package dev.dowser.acquisition.candidate;

import dev.dowser.core.model.Model;
import dev.dowser.core.model.Observations;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.strategy.Attempt;
import dev.dowser.core.strategy.Situation;
import dev.dowser.core.task.Domain;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** An observation that may be the incumbent, with the value by which it is ranked. */
public final class RankedObservation {
  // Under noise only this many of the lowest results are predicted: time against missing an unlucky
  // one.
  private static final int MOST_RANKED = 512;

  // Up to this noise variance the results rank themselves, which saves predicting them.
  private static final double NEGLIGIBLE_NOISE = 1e-5;

  private final double[] point;
  private final double value;

  private RankedObservation(double[] point, double value) {
    this.point = point;
    this.value = value;
  }

  /**
   * The leading observations that are valid and feasible, or of all if none is. Best first; at
   * least one. If a part of the domain holds none, the leaders of the whole are moved into it, and
   * valued by the model.
   */
  public static List<RankedObservation> ranked(Situation situation, Domain domain) {
    Model model = situation.model();
    Observations all = model.observations();
    int[] eligible = eligible(all.points(), situation, domain);
    if (eligible.length == 0 && !domain.equals(domain.whole())) {
      return movedInto(domain, ranked(situation, domain.whole()), situation);
    }
    Observations leading =
        all.select(
            (eligible.length > 0 ? Arrays.stream(eligible) : IntStream.range(0, all.size()))
                .boxed()
                .sorted(Comparator.comparingDouble(i -> all.values()[i]))
                .limit(MOST_RANKED)
                .mapToInt(i -> i)
                .toArray());
    Points points = leading.points();
    double[] values =
        model.noiseVariance(points.row(0)) > NEGLIGIBLE_NOISE
            ? model.means(points)
            : leading.values();
    return sorted(points, values);
  }

  private static List<RankedObservation> movedInto(
      Domain part, List<RankedObservation> leaders, Situation situation) {
    List<double[]> moved =
        leaders.stream().flatMap(each -> part.nearest(each.point).stream()).toList();
    Points points = moved.isEmpty() ? part.spread(1, 0) : Points.of(part.dimension(), moved);
    double[] logs = situation.feasibility().logProbabilities(points);
    double least = Math.min(Math.log(0.5), Arrays.stream(logs).max().orElseThrow());
    Points likely =
        points.select(IntStream.range(0, logs.length).filter(i -> !(logs[i] < least)).toArray());
    return sorted(likely, situation.model().means(likely));
  }

  private static List<RankedObservation> sorted(Points points, double[] values) {
    return IntStream.range(0, values.length)
        .mapToObj(i -> new RankedObservation(points.row(i), values[i]))
        .sorted(Comparator.comparingDouble(RankedObservation::value))
        .toList();
  }

  /** Its place in the unit cube; not a copy. */
  public double[] point() {
    return point;
  }

  /** Its value on the model's scale. */
  public double value() {
    return value;
  }

  private static int[] eligible(Points points, Situation situation, Domain domain) {
    Set<List<Double>> excluded = new HashSet<>();
    for (Attempt attempt : situation.history()) {
      if (attempt.isInfeasible()
          || (attempt.isPending() && isLikelyInfeasible(attempt, situation))) {
        excluded.add(key(attempt.point()));
      }
    }
    boolean[] valid = domain.areValid(points);
    return IntStream.range(0, valid.length)
        .filter(i -> valid[i] && (excluded.isEmpty() || !excluded.contains(key(points.row(i)))))
        .toArray();
  }

  private static boolean isLikelyInfeasible(Attempt pending, Situation situation) {
    return situation.feasibility().logProbabilities(Points.of(pending.point()))[0] < Math.log(0.5);
  }

  private static List<Double> key(double[] point) {
    return Arrays.stream(point).boxed().toList();
  }
}
