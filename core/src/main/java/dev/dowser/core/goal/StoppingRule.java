package dev.dowser.core.goal;

import dev.dowser.core.StopReason;
import dev.dowser.core.Study;
import java.util.Optional;

/** Says when a study's question is answered well enough. */
@FunctionalInterface
public interface StoppingRule {
  /** The rule of a run that uses its whole budget. */
  StoppingRule NEVER = (study, initial) -> Optional.empty();

  /** Why to stop, given a snapshot of the study and the size of its initial design. */
  Optional<StopReason> check(Study study, int initial);
}
