package dev.dowser.acquisition.basic;

import dev.dowser.acquisition.Acquisition;
import dev.dowser.acquisition.Score;
import dev.dowser.acquisition.score.MomentScore;
import dev.dowser.acquisition.score.MomentScore.Partials;
import dev.dowser.core.plugin.Options;
import dev.dowser.core.task.Task;

/** μ - σ²: goes where the output is known to be poor, to see whether a portfolio drops it. */
public final class DeliberatelyBad implements Acquisition {
  @Override
  public String name() {
    return "bad";
  }

  @Override
  public String summary() {
    return "Goes where the output is known to be poor; a control for portfolios";
  }

  @Override
  public Scorer configure(Options options, Task task) {
    return situation ->
        new MomentScore(
            situation.model(),
            Score.Kind.SIGNED,
            (mean, variance) -> new Partials(mean - variance, 1, -1));
  }
}
