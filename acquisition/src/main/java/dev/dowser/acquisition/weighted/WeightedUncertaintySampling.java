package dev.dowser.acquisition.weighted;

import dev.dowser.acquisition.Acquisition;
import dev.dowser.core.plugin.Option;
import dev.dowser.core.plugin.Options;
import dev.dowser.core.task.Task;
import java.util.List;

/**
 * Likelihood-weighted uncertainty sampling: σ² w, with w the likelihood ratio (Blanchard and Sapsis
 * 2021); the score is its logarithm.
 */
public final class WeightedUncertaintySampling implements Acquisition {
  private static final RatioSettings.Declared RATIO =
      RatioSettings.Declared.withDefaults("raw", 1e-6);

  @Override
  public String name() {
    return "us-lw";
  }

  @Override
  public String summary() {
    return "Uncertainty sampling, weighted towards likely inputs that give rare outputs";
  }

  @Override
  public List<Option<?>> options() {
    return RATIO.after();
  }

  @Override
  public Scorer configure(Options options, Task task) {
    RatioSettings settings = RATIO.read(options, task);
    return situation ->
        WeightedScore.logVariance(situation.model(), settings.pointWeight(situation));
  }
}
