package dev.dowser.cli.result;

import dev.dowser.core.StopReason;
import dev.dowser.core.Study;
import java.util.Optional;

/** Why the last run ended. */
public final class StopSection implements ResultSection {
  @Override
  public void addTo(Result result, Study study) {
    Optional<StopReason> reason = study.stopReason();
    result.put("stopped", reason.map(StopReason::toString).orElse(null));
    reason.ifPresent(known -> result.line("Stopped", explain(known)));
  }

  /** A reason in words. */
  public static String explain(StopReason reason) {
    return switch (reason) {
      case BUDGET -> "the budget is used";
      case SPACE_USED_UP -> "the space is used up: every point has been tried";
      case TARGET -> "the target is reached";
      case NO_PROGRESS -> "no progress within the patience allowed";
      case WALL_TIME -> "the wall time has passed";
      case ALL_FAILED -> "one trial after another failed";
      case INTERRUPTED -> "interrupted";
    };
  }
}
