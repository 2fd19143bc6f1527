package dev.dowser.cli.result;

import dev.dowser.core.Study;
import dev.dowser.core.Trial;

/** A part of the answer that comes from the model, and is null in JSON while there is none. */
abstract class ModelSection implements ResultSection {
  private final String key;

  ModelSection(String key) {
    this.key = key;
  }

  /** Whether this study's answer has this part. */
  abstract boolean appliesTo(Study study);

  /** Adds the lines of text, and returns the JSON member's value. */
  abstract Object describe(Result result, Study study);

  @Override
  public final void addTo(Result result, Study study) {
    if (appliesTo(study)) {
      result.put(key, null);
      if (hasModel(study)) {
        result.put(key, describe(result, study));
      }
    }
  }

  private static boolean hasModel(Study study) {
    if (study.trials().stream().noneMatch(trial -> trial.status() == Trial.Status.DONE)) {
      return false;
    }
    try {
      study.model();
      return true;
    } catch (ArithmeticException failure) {
      study.task().note("no model fits the results (" + failure.getMessage() + ")");
      return false;
    }
  }
}
