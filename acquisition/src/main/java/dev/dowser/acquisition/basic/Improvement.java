package dev.dowser.acquisition.basic;

import dev.dowser.acquisition.Acquisition;
import dev.dowser.acquisition.Score;
import dev.dowser.acquisition.score.MomentScore;
import dev.dowser.acquisition.score.MomentScore.Partials;
import dev.dowser.core.plugin.Option;
import dev.dowser.core.plugin.OptionType;
import dev.dowser.core.plugin.Options;
import dev.dowser.core.task.Task;
import java.util.List;

/** A rule about how far the function may lie below the incumbent, less a margin ξ. */
abstract class Improvement implements Acquisition {
  private final Score.Kind kind;
  private final Option<Double> margin;

  Improvement(Score.Kind kind, double defaultMargin) {
    this.kind = kind;
    margin =
        Option.of(
                "xi",
                OptionType.nonNegative(),
                "The least improvement that counts, in standard deviations of the outputs")
            .orElse(defaultMargin);
  }

  /** The score at u = (incumbent - ξ - μ) / σ. */
  abstract Partials at(double u, double sd);

  @Override
  public List<Option<?>> options() {
    return List.of(margin, IncumbentRule.OPTION);
  }

  @Override
  public Scorer configure(Options options, Task task) {
    double xi = options.get(margin);
    IncumbentRule incumbent = IncumbentRule.of(options, task);
    return situation -> {
      double target = incumbent.value(task, situation) - xi;
      return new MomentScore(situation.model(), kind, below(target));
    };
  }

  /** The score of falling below {@code target}. */
  public MomentScore.Formula below(double target) {
    return (mean, variance) -> {
      double sd = Math.sqrt(variance);
      return at((target - mean) / sd, sd);
    };
  }
}
