package dev.dowser.acquisition.weighted;

import dev.dowser.acquisition.Acquisition;
import dev.dowser.acquisition.basic.Kappa;
import dev.dowser.core.plugin.Option;
import dev.dowser.core.plugin.Options;
import dev.dowser.core.task.Task;
import dev.dowser.density.weighting.LikelihoodRatio;
import java.util.List;

/**
 * IVR-LWBO: goes where μ - κ × {@link WeightedVarianceReduction} is lowest (Blanchard and Sapsis
 * 2020); the score is its negative.
 */
public final class WeightedVarianceReductionBound implements Acquisition {
  private static final RatioSettings.Declared RATIO =
      RatioSettings.Declared.withDefaults("mixture", 1e-2);

  @Override
  public String name() {
    return "ivr-lwbo";
  }

  @Override
  public String summary() {
    return "Seeks the optimum, and explores by likelihood-weighted variance reduction";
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
        new MeanWithBonus(
            situation.model(),
            kappa.at(situation),
            new Integrator(task, situation).weightedByRatio(settings, LikelihoodRatio::sample));
  }
}
