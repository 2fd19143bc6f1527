package dev.dowser.portfolio.policy;

import dev.dowser.core.task.Task;
import dev.dowser.portfolio.Portfolio;
import java.util.List;

/** A portfolio whose default members depend on the goal. A plugin's portfolio names its own. */
public interface BuiltInPortfolio extends Portfolio {
  /** The strategies that are its members for this task, unless the user names others. */
  default List<String> membersFor(Task task) {
    return GoalMembers.of(task).map(GoalMembers::all).orElse(defaultMembers());
  }
}
