package dev.dowser.acquisition.weighted;

import dev.dowser.acquisition.Acquisition;
import dev.dowser.acquisition.basic.Kappa;
import dev.dowser.core.plugin.Option;
import dev.dowser.core.plugin.Options;
import dev.dowser.core.task.Task;
import java.util.List;

/**
 * The likelihood-weighted lower confidence bound: goes where μ - κ σ w is lowest, with w the
 * likelihood ratio (Blanchard and Sapsis 2020); the score is its negative.
 */
public final class WeightedConfidenceBound implements Acquisition {
  private static final RatioSettings.Declared RATIO =
      RatioSettings.Declared.withDefaults("mixture", 1e-2);

  @Override
  public String name() {
    return "lcb-lw";
  }

  @Override
  public String summary() {
    return "Lower confidence bound that explores where the output is rare";
  }

  @Override
  public List<Option<?>> options() {
    return RATIO.after(Kappa.OPTION);
  }

  @Override
  public Scorer configure(Options options, Task task) {
    Kappa kappa = Kappa.of(options, task);
    RatioSettings settings = RATIO.read(options, task);
    return situation ->
        WeightedScore.confidenceBound(
            situation.model(), settings.pointWeight(situation), kappa.at(situation));
  }
}
