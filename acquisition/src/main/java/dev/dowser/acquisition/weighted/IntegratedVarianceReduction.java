package dev.dowser.acquisition.weighted;

import dev.dowser.acquisition.Acquisition;
import dev.dowser.core.plugin.Option;
import dev.dowser.core.plugin.Options;
import dev.dowser.core.task.Task;
import java.util.List;

/**
 * Integrated variance reduction, ∫ cov²(x, x') dx' / σ²(x): the variance that a noiseless run
 * removes (Sacks et al. 1989).
 */
public final class IntegratedVarianceReduction implements Acquisition {
  @Override
  public String name() {
    return "ivr";
  }

  @Override
  public String summary() {
    return "Integrated variance reduction: the run that teaches most about the whole space";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(Region.OPTION);
  }

  @Override
  public Scorer configure(Options options, Task task) {
    Region region = options.get(Region.OPTION);
    return situation -> new Integrator(task, situation).unweighted(region);
  }
}
