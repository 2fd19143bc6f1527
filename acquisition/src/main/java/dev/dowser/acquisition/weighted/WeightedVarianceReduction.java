package dev.dowser.acquisition.weighted;

import dev.dowser.acquisition.Acquisition;
import dev.dowser.core.goal.GoalDefinition;
import dev.dowser.core.plugin.Option;
import dev.dowser.core.plugin.Options;
import dev.dowser.core.task.Goal;
import dev.dowser.core.task.Task;
import dev.dowser.density.weighting.LikelihoodRatio;
import java.util.List;

/**
 * Likelihood-weighted integrated variance reduction: ∫ cov²(x, x') w(x') dx' / σ²(x), with w the
 * likelihood ratio (Blanchard and Sapsis 2021). It picks the same point as the Q criterion of
 * Sapsis (2020).
 */
public final class WeightedVarianceReduction implements Acquisition {
  private static final RatioSettings.Declared RATIO =
      RatioSettings.Declared.withDefaults("raw", 1e-5);

  @Override
  public String name() {
    return "ivr-lw";
  }

  @Override
  public String summary() {
    return "Integrated variance reduction, weighted towards likely inputs that give rare outputs";
  }

  @Override
  public List<Option<?>> options() {
    return RATIO.after();
  }

  @Override
  public Scorer configure(Options options, Task task) {
    RatioSettings settings = RATIO.read(options, task);
    // An event's probability is the same on any scale, while a density is in the output's units.
    boolean seeksDensity = task.goal() == Goal.DISTRIBUTION && !GoalDefinition.hasEvent(task);
    return situation ->
        new Integrator(task, situation)
            .weightedByRatio(
                settings,
                seeksDensity ? LikelihoodRatio::sampleForOutputVariance : LikelihoodRatio::sample);
  }
}
