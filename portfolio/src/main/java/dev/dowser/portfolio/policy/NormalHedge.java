package dev.dowser.portfolio.policy;

import dev.dowser.core.plugin.Option;
import dev.dowser.core.plugin.Options;
import dev.dowser.core.strategy.Situation;
import dev.dowser.core.task.Task;
import dev.dowser.portfolio.Round;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * NormalHedge (Chaudhuri, Freund and Hsu 2009), which has no learning rate. A member's gain is the
 * regret R for not having followed it. Probabilities are proportional to R⁺ exp(R⁺² / 2c), where c
 * makes the mean of exp(R⁺² / 2c) equal to e.
 */
public final class NormalHedge implements BuiltInPortfolio {
  // Enough to narrow the bracket of the rate to rounding.
  private static final int BISECTIONS = 60;

  @Override
  public String name() {
    return "normal-hedge";
  }

  @Override
  public String summary() {
    return "portfolio: follows the members that have done better than itself; no learning rate";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(ConfidenceBoundReward.KAPPA);
  }

  @Override
  public Policy configure(Options options, Task task, int members) {
    ConfidenceBoundReward reward =
        new ConfidenceBoundReward(options.get(ConfidenceBoundReward.KAPPA));
    return new Policy() {
      @Override
      public double[] probabilities(double[] gains, int round, Situation situation) {
        return weights(gains);
      }

      @Override
      public double[] rewards(Round round) {
        double[] rewards = reward.ofEachMember(round);
        double expected =
            IntStream.range(0, members).mapToDouble(k -> round.probability(k) * rewards[k]).sum();
        return Arrays.stream(rewards).map(each -> each - expected).toArray();
      }
    };
  }

  private static double[] weights(double[] regrets) {
    double max = Arrays.stream(regrets).max().orElseThrow();
    if (max <= 0) {
      // With forgetting, no regret need be positive. The weights then go to the largest regrets.
      return Arrays.stream(regrets).map(regret -> regret == max ? 1 : 0).toArray();
    }
    double[] scaled = Arrays.stream(regrets).map(regret -> Math.max(regret, 0) / max).toArray();
    // The rate is top² / 2c: 1 if all regrets are equal, and under 1 + log K if only one is
    // positive.
    double low = 1;
    double high = 1 + Math.log(regrets.length);
    for (int i = 0; i < BISECTIONS; i++) {
      double middle = (low + high) / 2;
      if (Arrays.stream(scaled).map(s -> Math.exp(middle * s * s)).sum() > Math.E * scaled.length) {
        high = middle;
      } else {
        low = middle;
      }
    }
    double rate = low;
    return Arrays.stream(scaled).map(s -> s * Math.exp(rate * s * s)).toArray();
  }
}
