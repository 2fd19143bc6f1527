package dev.dowser.acquisition.basic;

import dev.dowser.acquisition.Incumbent;
import dev.dowser.acquisition.candidate.RankedObservation;
import dev.dowser.core.model.Observations;
import dev.dowser.core.plugin.Option;
import dev.dowser.core.plugin.OptionType;
import dev.dowser.core.plugin.Options;
import dev.dowser.core.strategy.Situation;
import dev.dowser.core.task.Goal;
import dev.dowser.core.task.Task;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Which value a run has to improve on. The two differ only if the model finds noise. */
enum IncumbentRule {
  /**
   * The best result itself (Zimmerman 2018, 2.4.1). Under noise it lies below the model's mean, so
   * the search stays wide, as a posterior needs.
   */
  BEST_OBSERVATION {
    @Override
    double value(Task task, Situation situation) {
      List<RankedObservation> eligible = RankedObservation.ranked(situation, task.domain());
      Observations all = situation.model().observations();
      double[] values = all.values();
      return IntStream.range(0, values.length)
          .boxed()
          .sorted(Comparator.comparingDouble(i -> values[i]))
          .filter(i -> isAmong(all.points().row(i), eligible))
          .findFirst()
          .map(i -> values[i])
          // A narrowed search may hold no result.
          .orElse(eligible.get(0).value());
    }
  },

  /** The model's lowest mean at a result, so that a lucky run does not set the bar. */
  LOWEST_MEAN {
    @Override
    double value(Task task, Situation situation) {
      return Incumbent.of(task, situation).value();
    }
  };

  static final Option<IncumbentRule> OPTION =
      Option.of(
          "incumbent",
          OptionType.oneOf(IncumbentRule.class),
          "What to improve on under noise; best-observation for a posterior, and else lowest-mean");

  /** What the user gave, or else the goal's default. */
  static IncumbentRule of(Options options, Task task) {
    return options
        .find(OPTION)
        .orElse(task.goal() == Goal.POSTERIOR ? BEST_OBSERVATION : LOWEST_MEAN);
  }

  /** The value on the model's scale, among the results that are valid and feasible. */
  abstract double value(Task task, Situation situation);

  private static boolean isAmong(double[] point, List<RankedObservation> observations) {
    return observations.stream().anyMatch(each -> Arrays.equals(each.point(), point));
  }
}
