package dev.dowser.portfolio.policy;

import dev.dowser.core.plugin.Option;
import dev.dowser.core.plugin.OptionType;
import dev.dowser.core.plugin.Options;
import dev.dowser.core.strategy.Situation;
import dev.dowser.core.task.Task;
import dev.dowser.portfolio.Round;
import java.util.List;
import java.util.Optional;

/**
 * GP-Exp3, in which only the chosen member gains. In Zimmerman's form (2018) it gains -loss, so the
 * others become more likely. In that of Auer et al. (2000) it gains (1 - loss) / its probability,
 * and a share γ of the draws is uniform. The loss is clipped to [0, 1].
 */
public final class GpExp3 implements BuiltInPortfolio {
  private static final Option<Double> GAMMA =
      Option.of(
          "gamma",
          OptionType.between(1e-6, 1),
          "the uniform share; giving it selects Auer's form, where eta is gamma / members unless"
              + " given");

  @Override
  public String name() {
    return "gp-exp3";
  }

  @Override
  public String summary() {
    return "portfolio: rewards only the chosen member, by the model's mean at its point";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(ExponentialWeights.ETA, GAMMA);
  }

  @Override
  public Feedback feedback() {
    return Feedback.CHOSEN_NOMINEE;
  }

  @Override
  public Policy configure(Options options, Task task, int members) {
    Optional<Double> gamma = options.find(GAMMA);
    ExponentialWeights weights =
        new ExponentialWeights(
            gamma.isPresent() && !options.has(ExponentialWeights.ETA)
                ? gamma.get() / members
                : options.get(ExponentialWeights.ETA));
    return new Policy() {
      @Override
      public double[] probabilities(double[] gains, int round, Situation situation) {
        return weights.probabilities(gains, gamma.orElse(0.0));
      }

      @Override
      public double[] rewards(Round round) {
        int chosen = round.chosen();
        double loss =
            round.nominee(chosen).map(n -> Math.max(0, Math.min(1, n.loss()))).orElse(1.0);
        double[] rewards = new double[members];
        rewards[chosen] = gamma.isPresent() ? (1 - loss) / round.probability(chosen) : -loss;
        return rewards;
      }
    };
  }
}
