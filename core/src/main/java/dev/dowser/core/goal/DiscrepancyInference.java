package dev.dowser.core.goal;

import dev.dowser.core.output.GoalOutputs;
import dev.dowser.core.output.NumberOutput;
import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.core.task.Goal;

/** The goal posterior, by likelihood-free inference from one discrepancy for each run. */
record DiscrepancyInference(String output) implements GoalDefinition {
  static DiscrepancyInference of(GoalOptions options) {
    if (options.bandwidth().isPresent() && options.hasThreshold()) {
      throw new InvalidInputException(
          "bandwidth", "puts a Gaussian kernel in place of the threshold; keep one of the two");
    }
    return new DiscrepancyInference(options.output());
  }

  @Override
  public Goal goal() {
    return Goal.POSTERIOR;
  }

  @Override
  public GoalOutputs outputs() {
    return new NumberOutput(output, false);
  }

  @Override
  public int initialSize(int dimension) {
    return Math.max(5, 2 * dimension + 1);
  }

  @Override
  public String defaultStrategy(String surrogate) {
    return "exp-int-sd";
  }

  @Override
  public boolean isNoisyByDefault() {
    return true;
  }

  @Override
  public boolean dependsOnNoise() {
    return true;
  }
}
