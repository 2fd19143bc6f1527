package dev.dowser.portfolio.policy;

import dev.dowser.core.goal.GoalDefinition;
import dev.dowser.core.task.Task;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The default members for a distribution or a posterior. Rewards favour the greediest member, and
 * some portfolios learn nothing, so each list holds rules that suit the goal.
 *
 * @param all for a portfolio of any size
 * @param pair one that explores and then one that exploits, for lcb-ei
 */
record GoalMembers(List<?> all, List<?> pair) {
  // A lower power looks further for other modes, and spends fewer runs where the posterior is.
  private static final Map<String, Object> WIDELY_TEMPERED =
      Map.of("name", "tempered-us", "power", 0.1);
  private static final GoalMembers DISTRIBUTION =
      new GoalMembers(List.of("ivr-lw", "ivr-iw"), List.of("us", "ivr-lw"));
  private static final GoalMembers EVENT =
      new GoalMembers(List.of("boundary", "ivr-lw", "us-lw"), List.of("ivr-lw", "boundary"));
  private static final GoalMembers DISCREPANCY =
      new GoalMembers(List.of("exp-int-sd", "lcb", "ei"), List.of("lcb", "ei"));
  private static final GoalMembers OBSERVED_DATA =
      new GoalMembers(
          List.of("tempered-us", WIDELY_TEMPERED), List.of(WIDELY_TEMPERED, "tempered-us"));

  /** Empty for an optimum, which the published members suit, and for several objectives. */
  static Optional<GoalMembers> of(Task task) {
    return switch (task.goal()) {
      case MINIMIZE, MAXIMIZE, PARETO -> Optional.empty();
      case DISTRIBUTION -> Optional.of(GoalDefinition.hasEvent(task) ? EVENT : DISTRIBUTION);
      case POSTERIOR -> Optional.of(task.observed().isEmpty() ? DISCREPANCY : OBSERVED_DATA);
    };
  }
}
