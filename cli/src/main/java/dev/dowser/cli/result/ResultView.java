package dev.dowser.cli.result;

import dev.dowser.cli.answer.Answer;
import dev.dowser.core.Study;

/**
 * Renders one kind of answer as lines of text and members of JSON. Every figure of the text is in
 * the JSON too. {@link Result} adds what all kinds share: the trials, the checks and the warnings.
 *
 * @param <A> the kind of answer
 */
public interface ResultView<A extends Answer> {
  /** What follows the goal's name on the first line, as in " of stress". */
  String subject(Study study);

  /** Adds the answer. */
  void add(Result result, Study snapshot, A answer);

  /** Adds the same JSON members while there is no model: null, unless the trials alone give one. */
  void addWithoutModel(Result result, Study snapshot);

  /** A few words for the progress line of a run, or none. It must not fit a model. */
  default String progress(Study study) {
    return "";
  }
}
