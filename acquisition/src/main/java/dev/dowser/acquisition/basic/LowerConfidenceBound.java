package dev.dowser.acquisition.basic;

import dev.dowser.acquisition.Acquisition;
import dev.dowser.acquisition.Score;
import dev.dowser.acquisition.score.MomentScore;
import dev.dowser.acquisition.score.MomentScore.Partials;
import dev.dowser.core.plugin.Option;
import dev.dowser.core.plugin.Options;
import dev.dowser.core.task.Task;
import java.util.List;

/**
 * The lower confidence bound: goes where μ - κ σ is lowest (Srinivas et al. 2010); the score is its
 * negative.
 */
public final class LowerConfidenceBound implements Acquisition {
  @Override
  public String name() {
    return "lcb";
  }

  @Override
  public String summary() {
    return "Lower confidence bound; the upper one when maximising";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(Kappa.OPTION);
  }

  @Override
  public Scorer configure(Options options, Task task) {
    Kappa kappa = Kappa.of(options, task);
    return situation -> {
      double weight = kappa.at(situation);
      return new MomentScore(
          situation.model(),
          Score.Kind.SIGNED,
          (mean, variance) -> {
            double sd = Math.sqrt(variance);
            return new Partials(weight * sd - mean, -1, weight / (2 * sd));
          });
    };
  }
}
