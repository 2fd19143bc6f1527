package dev.dowser.cli.result;

import dev.dowser.core.Study;
import dev.dowser.core.task.Goal;

/** The question. */
final class GoalSection implements ResultSection {
  @Override
  public void addTo(Result result, Study study) {
    Goal goal = study.task().goal();
    result.put("goal", goal.toString());
    String link =
        switch (goal) {
          case MINIMIZE, MAXIMIZE -> " ";
          case DISTRIBUTION -> " of ";
          case POSTERIOR -> ", from the discrepancy ";
        };
    result.line("Goal", goal + link + study.output());
  }
}
