package dev.dowser.core.output;

import dev.dowser.core.Outcome;
import dev.dowser.core.model.Surrogate;
import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.core.task.Task;
import java.util.List;

/** What a goal needs of each result, and how it models the results. */
public interface GoalOutputs {
  /** The outputs that each result must hold. */
  List<String> names();

  /**
   * The numbers that lead a successful result, the main output first; or a failure, if one that is
   * needed is not finite.
   *
   * @throws InvalidInputException if the result lacks one, or has it in another shape
   */
  Outcome leading(Outcome given);

  /** How the main output's model is made with a surrogate. */
  ResultFitter fitter(Surrogate.Fitter surrogate, Task task);

  /** Whether the main output is computed from others. Its model then has no capabilities. */
  default boolean isDerived() {
    return false;
  }
}
