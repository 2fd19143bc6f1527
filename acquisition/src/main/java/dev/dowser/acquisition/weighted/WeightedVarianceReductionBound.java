package dev.dowser.acquisition.weighted;

import dev.dowser.acquisition.Acquisition;
import dev.dowser.acquisition.basic.Kappa;
import dev.dowser.core.plugin.Option;
import dev.dowser.core.plugin.Options;
import dev.dowser.core.task.Task;
import java.util.List;

/**
 * Goes where μ - κ × {@link WeightedVarianceReduction} is lowest (Blanchard and Sapsis 2020); the
 * score is its negative.
 */
public final class WeightedVarianceReductionBound implements Acquisition {
  private static final Option<RatioSettings.Form> FORM = RatioSettings.formOption("mixture");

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
    return RatioSettings.optionsAfter(Kappa.OPTION, FORM);
  }

  @Override
  public Scorer configure(Options options, Task task) {
    Kappa kappa = Kappa.of(options, task);
    RatioSettings settings = RatioSettings.of(options, task, FORM);
    return situation ->
        new MeanWithBonus(
            situation.model(),
            kappa.at(situation),
            new Integrator(task, situation).weightedByRatio(settings));
  }
}
