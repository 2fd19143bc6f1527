package dev.dowser.gp.surrogate;

import dev.dowser.core.task.Task;
import dev.dowser.gp.training.Trend;

/** The settings that a goal gets unless the user gives others. */
record GoalDefaults(String kernel, Trend trend, Transform transform, boolean varyingNoise) {
  static GoalDefaults of(Task task) {
    return switch (task.goal()) {
      case MINIMIZE, MAXIMIZE -> new GoalDefaults("auto", Trend.CONSTANT, Transform.AUTO, false);

      // Without a warp, the huge values of a skewed output swamp the rest.
      case DISTRIBUTION -> new GoalDefaults("auto", Trend.CONSTANT, Transform.AUTO, false);

      // A real discrepancy is noisier in some places, and one noise for all shifts the posterior.
      case POSTERIOR -> new GoalDefaults("auto", Trend.CONSTANT, Transform.AUTO, true);
    };
  }
}
