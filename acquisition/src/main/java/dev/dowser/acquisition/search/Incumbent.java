package dev.dowser.acquisition.search;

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

/** The observation to beat: the best that is valid and feasible, or the best of all if none is. */
public final class Incumbent {
  private static final int CONTENDERS = 512;
  private static final double NEGLIGIBLE_NOISE = 1e-5;

  private final double[] point;
  private final double value;

  private Incumbent(double[] point, double value) {
    this.point = point;
    this.value = value;
  }

  /** The incumbent of the situation's model. Under noise, its mean decides and not luck. */
  public static Incumbent of(Situation situation, Domain domain) {
    return ranked(situation, domain).get(0);
  }

  /** The leading observations, best first; at least one. */
  public static List<Incumbent> ranked(Situation situation, Domain domain) {
    Model model = situation.model();
    Observations all = model.observations();
    Observations leading =
        all.select(
            Arrays.stream(eligible(all.points(), situation, domain))
                .boxed()
                .sorted(Comparator.comparingDouble(i -> all.values()[i]))
                .limit(CONTENDERS)
                .mapToInt(i -> i)
                .toArray());
    Points points = leading.points();
    double[] values =
        model.noiseVariance(points.row(0)) > NEGLIGIBLE_NOISE
            ? model.means(points)
            : leading.values();
    return IntStream.range(0, values.length)
        .mapToObj(i -> new Incumbent(points.row(i), values[i]))
        .sorted(Comparator.comparingDouble(Incumbent::value))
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
    Set<List<Double>> barred = new HashSet<>();
    for (Attempt attempt : situation.history()) {
      if (attempt.isInfeasible() || (attempt.isPending() && isDoubtful(attempt, situation))) {
        barred.add(key(attempt.point()));
      }
    }
    boolean[] valid = domain.areValid(points);
    int[] eligible =
        IntStream.range(0, valid.length)
            .filter(i -> valid[i] && (barred.isEmpty() || !barred.contains(key(points.row(i)))))
            .toArray();
    return eligible.length > 0 ? eligible : IntStream.range(0, valid.length).toArray();
  }

  private static boolean isDoubtful(Attempt pending, Situation situation) {
    return situation.feasibility().logProbabilities(Points.of(pending.point()))[0] < Math.log(0.5);
  }

  private static List<Double> key(double[] point) {
    return Arrays.stream(point).boxed().toList();
  }
}
