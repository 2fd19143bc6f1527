package dev.dowser.acquisition.weighted;

import dev.dowser.acquisition.Acquisition;
import dev.dowser.acquisition.basic.Kappa;
import dev.dowser.core.plugin.Option;
import dev.dowser.core.plugin.Options;
import dev.dowser.core.task.Task;
import java.util.List;

/**
 * IVR-BO: goes where μ - κ × {@link IntegratedVarianceReduction} is lowest (Blanchard and Sapsis
 * 2020); the score is its negative.
 */
public final class VarianceReductionBound implements Acquisition {
  @Override
  public String name() {
    return "ivr-bo";
  }

  @Override
  public String summary() {
    return "Seeks the optimum, and explores by integrated variance reduction";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(Kappa.OPTION, Region.OPTION);
  }

  @Override
  public Scorer configure(Options options, Task task) {
    Kappa kappa = Kappa.of(options, task);
    Region region = options.get(Region.OPTION);
    return situation ->
        new MeanWithBonus(
            situation.model(),
            kappa.at(situation),
            new Integrator(task, situation).unweighted(region));
  }
}
