package dev.dowser.core.output;

import dev.dowser.core.model.Surrogate;
import dev.dowser.core.task.Task;

/** A goal's outputs, each of which is modelled as it is, with the study's surrogate. */
public interface ModelledOutputs extends GoalOutputs {
  /** How the model of one of them is made with a surrogate. */
  ResultFitter fitter(String output, Surrogate.Fitter surrogate);

  @Override
  default ResultFitter fitter(Surrogate.Fitter surrogate, Task task) {
    return fitter(names().get(0), surrogate);
  }
}
