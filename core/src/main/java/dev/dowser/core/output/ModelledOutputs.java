package dev.dowser.core.output;

import dev.dowser.core.Outcome;
import dev.dowser.core.model.Surrogate;
import dev.dowser.core.task.Task;

/** A goal's outputs, each of which is modelled as it is, with the study's surrogate. */
public interface ModelledOutputs extends GoalOutputs {
  /** How the model of one of them is made with a surrogate. */
  ResultFitter fitter(String output, Surrogate.Fitter surrogate);

  /**
   * Checks that a result holds each output that an event reads, once earlier results have held them
   * all, so that the result is at fault and not the event. A failure needs none.
   */
  void requireInLater(Outcome given);

  @Override
  default ResultFitter fitter(Surrogate.Fitter surrogate, Task task) {
    return fitter(names().get(0), surrogate);
  }
}
