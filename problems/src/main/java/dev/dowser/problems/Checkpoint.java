package dev.dowser.problems;

import dev.dowser.core.Study;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;

/** A study at a point of measurement, with a cache of the answers that its metrics share. */
public final class Checkpoint {
  private final Study study;
  private final Map<Class<?>, Object> answers = new HashMap<>();

  /** A checkpoint for a study that does not change while it is in use. */
  public Checkpoint(Study study) {
    this.study = study;
  }

  /** The study. */
  public Study study() {
    return study;
  }

  /** The answer of this type, worked out only for the first metric that asks for it. */
  public <T> T answer(Class<T> type, Function<Study, T> analysis) {
    return type.cast(answers.computeIfAbsent(type, unused -> analysis.apply(study)));
  }
}
