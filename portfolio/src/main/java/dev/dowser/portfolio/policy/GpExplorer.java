package dev.dowser.portfolio.policy;

import dev.dowser.core.goal.GoalDefinition;
import dev.dowser.core.model.ApproximateLikelihood;
import dev.dowser.core.model.Moments;
import dev.dowser.core.model.Observations;
import dev.dowser.core.numerics.StandardNormal;
import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.core.plugin.Option;
import dev.dowser.core.plugin.OptionType;
import dev.dowser.core.plugin.Options;
import dev.dowser.core.strategy.Situation;
import dev.dowser.core.task.Task;
import dev.dowser.portfolio.Round;
import java.util.List;

/**
 * GP-Explorer (Zimmerman 2018): the chosen member gains the change that its run made to Φ((h - μ) /
 * √v) at its point. In round t a share max(t_max - t, 0) / t_max of the draws is uniform.
 */
public final class GpExplorer implements BuiltInPortfolio {
  // A longer warm-up tries each member more often, and follows the gains later.
  private static final int WARM_UP_PER_MEMBER = 5;
  private static final Option<Double> FRACTION =
      Option.of(
              "fraction",
              OptionType.between(0, 1),
              "how far up the observed range h lies; unless this is given, a study's own threshold"
                  + " or event comes first")
          .orElse(ApproximateLikelihood.RANGE_SHARE);
  private static final Option<Integer> WARM_UP =
      Option.of(
          "warm-up",
          OptionType.integer(1, 1_000_000),
          "the round by which uniform draws have faded out; 5 for each member by default");

  @Override
  public String name() {
    return "gp-explorer";
  }

  @Override
  public String summary() {
    return "portfolio: rewards the chosen member by how much its run changed the likelihood";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(ExponentialWeights.ETA, FRACTION, WARM_UP);
  }

  @Override
  public Feedback feedback() {
    return Feedback.CHOSEN_NOMINEE;
  }

  @Override
  public Policy configure(Options options, Task task, int members) {
    if (!task.objectives().isEmpty()) {
      throw new InvalidInputException(
          "name",
          "gp-explorer rewards by one output, and does not go with the goal pareto; use gp-hedge");
    }
    ExponentialWeights weights = new ExponentialWeights(options.get(ExponentialWeights.ETA));
    double warmUp = options.find(WARM_UP).orElse(WARM_UP_PER_MEMBER * members);
    return new Policy() {
      @Override
      public double[] probabilities(double[] gains, int round, Situation situation) {
        return weights.probabilities(gains, Math.max(warmUp - round, 0) / warmUp);
      }

      @Override
      public double[] rewards(Round round) {
        double[] rewards = new double[members];
        Observations observations = round.model().observations();
        for (double level : levels(options, task, observations)) {
          double h = observations.scale().toModel(level);
          rewards[round.chosen()] +=
              round
                  .nominee(round.chosen())
                  .map(
                      n ->
                          Math.abs(
                              probabilityBelow(h, n.after()) - probabilityBelow(h, n.before())))
                  .orElse(0.0);
        }
        return rewards;
      }
    };
  }

  /** The outputs that the goal is about: for a distribution without an event, one in each tail. */
  private static List<Double> levels(Options options, Task task, Observations observations) {
    if (!options.has(FRACTION) && task.threshold().isPresent()) {
      return List.of(task.threshold().getAsDouble());
    }
    if (!options.has(FRACTION) && task.event().isPresent()) {
      return List.of(task.event().orElseThrow().level());
    }
    double low = ApproximateLikelihood.upTheRange(observations.outputs(), options.get(FRACTION));
    double high =
        ApproximateLikelihood.upTheRange(observations.outputs(), 1 - options.get(FRACTION));
    if (GoalDefinition.of(task).studiesBothTails()) {
      return List.of(low, high);
    }
    return List.of(GoalDefinition.of(task).isMaximizing() ? high : low);
  }

  private static double probabilityBelow(double level, Moments prediction) {
    return StandardNormal.cdf((level - prediction.mean()) / Math.max(prediction.sd(), 1e-12));
  }
}
