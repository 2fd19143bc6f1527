package org.example.plugin;

import dev.dowser.core.plugin.Option;
import dev.dowser.core.plugin.OptionType;
import dev.dowser.core.plugin.Options;
import dev.dowser.core.strategy.Situation;
import dev.dowser.core.task.Task;
import dev.dowser.portfolio.Portfolio;
import dev.dowser.portfolio.Round;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The ε-greedy rule: a member with the highest gain or, with probability ε, any member. */
public final class EpsilonGreedy implements Portfolio {
  private static final Option<Double> EPSILON =
      Option.of("epsilon", OptionType.between(0, 1), "The chance of a member picked at random")
          .orElse(0.2);

  @Override
  public String name() {
    return "epsilon-greedy";
  }

  @Override
  public String summary() {
    return "The member that has done best, or now and then any";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(EPSILON);
  }

  @Override
  public Policy configure(Options options, Task task, int members) {
    return new Greedy(options.get(EPSILON));
  }

  private record Greedy(double epsilon) implements Policy {
    @Override
    public double[] probabilities(double[] gains, int round, Situation situation) {
      double max = Arrays.stream(gains).max().orElseThrow();
      long leaders = Arrays.stream(gains).filter(gain -> gain == max).count();
      return Arrays.stream(gains)
          .map(gain -> epsilon / gains.length + (gain == max ? (1 - epsilon) / leaders : 0))
          .toArray();
    }

    @Override
    public double[] rewards(Round round) {
      return IntStream.range(0, round.members())
          .mapToDouble(
              member -> round.nominee(member).map(nominee -> 1 - nominee.loss()).orElse(0.0))
          .toArray();
    }
  }
}
