package dev.dowser.portfolio.policy;

import dev.dowser.core.task.Task;
import dev.dowser.portfolio.Portfolio;
import java.util.List;

/** A portfolio whose default members depend on the goal. A plugin's portfolio names its own. */
public interface BuiltInPortfolio extends Portfolio {
  /** Its members for this task, as a user would give them: names, or tables with options. */
  default List<?> membersFor(Task task) {
    return GoalMembers.of(task).<List<?>>map(GoalMembers::all).orElse(defaultMembers());
  }
}
