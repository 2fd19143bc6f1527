package dev.dowser.core.goal;

import dev.dowser.core.task.Goal;
import java.util.List;

/** The goal posterior, by likelihood-free inference from one discrepancy for each run. */
record DiscrepancyInference(String output) implements GoalDefinition {
  @Override
  public Goal goal() {
    return Goal.POSTERIOR;
  }

  @Override
  public List<String> outputs() {
    return List.of(output);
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
