package dev.dowser.acquisition.weighted;

import dev.dowser.acquisition.Acquisition;
import dev.dowser.core.plugin.Option;
import dev.dowser.core.plugin.Options;
import dev.dowser.core.task.Task;
import dev.dowser.density.weighting.MixtureApproximation;
import java.util.List;

/**
 * Input-weighted integrated variance reduction: ∫ cov²(x, x') p_x(x') dx' / σ²(x), with p_x the
 * prior (Sacks et al. 1989).
 */
public final class InputWeightedVarianceReduction implements Acquisition {
  @Override
  public String name() {
    return "ivr-iw";
  }

  @Override
  public String summary() {
    return "Integrated variance reduction, weighted towards likely inputs";
  }

  @Override
  public List<Option<?>> options() {
    return MixtureApproximation.OPTIONS;
  }

  @Override
  public Scorer configure(Options options, Task task) {
    MixtureApproximation approximation = MixtureApproximation.configure(options, task.plugins());
    return situation -> new Integrator(task, situation).weightedByPrior(approximation);
  }
}
