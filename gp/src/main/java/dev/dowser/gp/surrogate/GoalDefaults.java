package dev.dowser.gp.surrogate;

import dev.dowser.core.task.Goal;
import dev.dowser.gp.training.Trend;

/** The settings that a goal gets unless the user gives others. */
record GoalDefaults(String kernel, Trend trend, Transform transform, boolean varyingNoise) {
  static GoalDefaults of(Goal goal) {
    return switch (goal) {
      case MINIMIZE, MAXIMIZE -> new GoalDefaults("auto", Trend.CONSTANT, Transform.AUTO, false);

      case DISTRIBUTION -> new GoalDefaults("auto", Trend.AVERAGE, Transform.NONE, false);

      case POSTERIOR -> new GoalDefaults("rbf", Trend.AVERAGE, Transform.NONE, false);
    };
  }
}
