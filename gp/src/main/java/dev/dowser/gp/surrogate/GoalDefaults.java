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

      case POSTERIOR -> new GoalDefaults("rbf", Trend.AVERAGE, Transform.NONE, false);
    };
  }
}
