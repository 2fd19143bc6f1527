package dev.dowser.cli.report;

import dev.dowser.cli.answer.Answer;
import dev.dowser.core.Study;
import java.util.function.Function;

/**
 * Renders one kind of answer in the report. {@link StudyReport} adds what all kinds share: the
 * warnings, the trials and the settings.
 *
 * @param question the study's question, for the title
 * @param charts adds the answer to the page
 * @param <A> the kind of answer
 */
public record ReportView<A extends Answer>(Function<Study, String> question, Charts<A> charts) {
  /**
   * Adds the headline, the tiles and the sections of an answer. What only charts need is computed
   * here, and every figure that the text shows is taken from the answer.
   *
   * @param <A> the kind of answer
   */
  public interface Charts<A> {
    /** Adds them. */
    void addTo(Page page, Study snapshot, A answer);
  }
}
