package dev.dowser.acquisition.entropy;

import dev.dowser.acquisition.candidate.Candidates;
import dev.dowser.acquisition.candidate.RankedObservation;
import dev.dowser.core.model.Feasibility;
import dev.dowser.core.model.Gradients;
import dev.dowser.core.model.Model;
import dev.dowser.core.model.PathSampling;
import dev.dowser.core.numerics.BoundedQuasiNewton;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.numerics.Seeds;
import dev.dowser.core.numerics.SmoothFunction;
import dev.dowser.core.plugin.Option;
import dev.dowser.core.plugin.OptionType;
import dev.dowser.core.strategy.Situation;
import dev.dowser.core.task.Domain;
import dev.dowser.core.task.Task;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Where the minimum may lie: the minima of functions drawn from the model. They are sought among
 * the valid points that are likely enough to be feasible.
 */
public final class SampledOptima {
  // Candidates and quasi-Newton evaluations for each drawn function: time against a missed minimum.
  private static final int CANDIDATES = 512;
  private static final int EVALUATIONS = 40;

  private final Task task;
  private final Situation situation;
  private final Points candidates;
  private final double leastLogChance;

  /** The lowest point found of one function. */
  public static final class Optimum {
    private final double[] point;
    private final double value;

    private Optimum(double[] point, double value) {
      this.point = point;
      this.value = value;
    }

    public double[] point() {
      return point;
    }

    public double value() {
      return value;
    }
  }

  /** Among points that are at least half as likely to be feasible as the likeliest. */
  SampledOptima(Task task, Situation situation) {
    this(task, situation, 0.5);
  }

  /** Among points whose chance of being feasible is at least this share of the highest. */
  public SampledOptima(Task task, Situation situation, double share) {
    this.task = task;
    this.situation = situation;
    List<RankedObservation> leaders = RankedObservation.ranked(situation, task.domain());
    Points all =
        Candidates.of(task.domain(), leaders, CANDIDATES, Seeds.derive(situation.seed(), "optima"))
            .plus(Points.of(leaders.get(0).point()));
    double[] logChances = situation.feasibility().logProbabilities(all);
    leastLogChance = Arrays.stream(logChances).max().orElseThrow() + Math.log(share);
    candidates =
        all.select(
            IntStream.range(0, all.size()).filter(i -> logChances[i] >= leastLogChance).toArray());
  }

  /** The option that says how many to draw. */
  public static Option<Integer> option(int byDefault) {
    return Option.of("optima", OptionType.integer(1, 256), "How many possible optima are drawn")
        .orElse(byDefault);
  }

  /** The minima of {@code count} drawn functions, on behalf of the rule named {@code user}. */
  public List<Optimum> draw(int count, String user) {
    PathSampling sampling = situation.model().require(PathSampling.class, user);
    return task.workers()
        .map(
            count,
            i -> {
              PathSampling.Path path =
                  sampling.samplePath(Seeds.derive(situation.seed(), "path", i));
              return minimum(path, path.values(candidates));
            });
  }

  /** The minimum of the model's mean. */
  public Optimum ofMean(String user) {
    Model model = situation.model();
    return minimum(model.require(Gradients.class, user)::mean, model.means(candidates));
  }

  private Optimum minimum(SmoothFunction function, double[] values) {
    int lowest = 0;
    for (int i = 1; i < values.length; i++) {
      lowest = values[i] < values[lowest] ? i : lowest;
    }
    Domain domain = task.domain();
    double[] start = candidates.row(lowest);
    BoundedQuasiNewton search =
        BoundedQuasiNewton.inUnitCube(start.length).evaluations(EVALUATIONS).tolerance(1e-9);
    double[] end = domain.descend(restrictedToFeasible(function), start, search);
    double value = function.value(end, new double[end.length]);
    return value < values[lowest] ? new Optimum(end, value) : new Optimum(start, values[lowest]);
  }

  private SmoothFunction restrictedToFeasible(SmoothFunction function) {
    Feasibility feasibility = situation.feasibility();
    return (x, gradient) ->
        feasibility.logProbability(x, gradient) < leastLogChance
            ? Double.POSITIVE_INFINITY
            : function.value(x, gradient);
  }
}
