package dev.dowser.acquisition.basic;

import dev.dowser.core.plugin.Option;
import dev.dowser.core.plugin.OptionType;
import dev.dowser.core.plugin.Options;
import dev.dowser.core.strategy.Situation;
import dev.dowser.core.task.Goal;
import dev.dowser.core.task.Task;

/** How many standard deviations a confidence bound lies from the mean. */
@FunctionalInterface
public interface Kappa {
  /** κ² = 2 log(t^(d/2 + 2) π² / 0.3) after t observations (Gutmann and Corander 2016). */
  Kappa SCHEDULE =
      situation -> {
        int dimension = situation.model().observations().points().dimension();
        double logT = Math.log(situation.model().observations().size());
        return Math.sqrt(2 * ((dimension / 2.0 + 2) * logT + Math.log(Math.PI * Math.PI / 0.3)));
      };

  /** The option {@code kappa}. */
  Option<Kappa> OPTION =
      Option.of(
          "kappa",
          OptionType.nonNegative()
              .<Kappa>map(fixed -> situation -> fixed)
              .or(OptionType.oneOf("schedule").map(word -> SCHEDULE)),
          "The weight of exploration; 1 by default, and \"schedule\", which grows, for a posterior");

  /** The value for one step. */
  double at(Situation situation);

  /** What the user gave, or else the goal's default. */
  static Kappa of(Options options, Task task) {
    return options.find(OPTION).orElse(task.goal() == Goal.POSTERIOR ? SCHEDULE : situation -> 1);
  }
}
