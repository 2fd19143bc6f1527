package dev.dowser.cli.answer;

import dev.dowser.analysis.Diagnostics;
import java.util.List;

/**
 * What the model of one snapshot answers to one kind of study. It holds every figure that the text,
 * the JSON and the report share, and nothing that only a chart needs.
 */
public interface Answer {
  /** How well the model predicts, and the reasons to doubt it. */
  Diagnostics diagnostics();

  /** Reasons to doubt this answer, other than those of the {@link #diagnostics}. */
  default List<String> warnings() {
    return List.of();
  }
}
