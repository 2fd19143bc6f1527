package dev.dowser.acquisition.basic;

import dev.dowser.acquisition.Acquisition;
import dev.dowser.acquisition.Score;
import dev.dowser.acquisition.score.MomentScore;
import dev.dowser.acquisition.score.MomentScore.Partials;
import dev.dowser.core.plugin.Options;
import dev.dowser.core.task.Task;
import java.util.List;

/** Uncertainty sampling: the model's variance σ² (MacKay 1992). */
public final class UncertaintySampling implements Acquisition {
  @Override
  public String name() {
    return "us";
  }

  @Override
  public List<String> aliases() {
    return List.of("post-var");
  }

  @Override
  public String summary() {
    return "Uncertainty sampling: goes where the model knows least";
  }

  @Override
  public Scorer configure(Options options, Task task) {
    return situation ->
        new MomentScore(
            situation.model(), Score.Kind.GAIN, (mean, variance) -> new Partials(variance, 0, 1));
  }
}
