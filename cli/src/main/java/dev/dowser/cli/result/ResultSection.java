package dev.dowser.cli.result;

import dev.dowser.core.Study;

/** One part of a study's answer. {@link Result} lists them all. */
interface ResultSection {
  /**
   * Adds this part's JSON members and its lines of text, or nothing if the goal is another. It is
   * also called before any trial is done, when there is no model.
   */
  void addTo(Result result, Study study);
}
