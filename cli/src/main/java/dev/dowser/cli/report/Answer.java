package dev.dowser.cli.report;

import dev.dowser.core.Point;
import java.util.List;

/** What a report says for one goal, of a study that has a model. */
interface Answer {
  /** The point through which the model is cut. */
  Point centre();

  /** That point in words, as in "the others stay at ...". */
  String centreName();

  /** States the answer and its key figures, and returns the cards that back them. */
  List<Html> describe(Page page, Landscape landscape);
}
