package dev.dowser.portfolio.policy;

import dev.dowser.core.plugin.Option;
import dev.dowser.core.plugin.Options;
import dev.dowser.core.strategy.Situation;
import dev.dowser.core.task.Task;
import dev.dowser.portfolio.Round;
import java.util.List;

/**
 * GP-Hedge (Hoffman, Brochu and de Freitas 2011): probabilities proportional to exp(η g), where
 * each member's reward is the updated posterior mean at its nominee.
 */
public final class GpHedge implements BuiltInPortfolio {
  @Override
  public String name() {
    return "gp-hedge";
  }

  @Override
  public String summary() {
    return "portfolio: rewards every member by the model's mean at its nominee";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(ExponentialWeights.ETA, ConfidenceBoundReward.KAPPA);
  }

  @Override
  public Policy configure(Options options, Task task, int members) {
    ExponentialWeights weights = new ExponentialWeights(options.get(ExponentialWeights.ETA));
    ConfidenceBoundReward reward =
        new ConfidenceBoundReward(options.get(ConfidenceBoundReward.KAPPA));
    return new Policy() {
      @Override
      public double[] probabilities(double[] gains, int round, Situation situation) {
        return weights.probabilities(gains, 0);
      }

      @Override
      public double[] rewards(Round round) {
        return reward.ofEachMember(round);
      }
    };
  }
}
