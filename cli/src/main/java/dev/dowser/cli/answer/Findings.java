package dev.dowser.cli.answer;

import dev.dowser.core.Study;
import dev.dowser.core.model.NoModelException;
import java.util.Optional;
import java.util.function.Function;

/**
 * A study's answer, or the lack of one. Both members are empty until a trial is done.
 *
 * @param answer the answer, if there is a model
 * @param fitFailure why no model fits the results, if none does
 * @param <A> the kind of answer
 */
public record Findings<A extends Answer>(Optional<A> answer, Optional<String> fitFailure) {
  /** Applies the analysis, if there is a result to analyse. */
  public static <A extends Answer> Findings<A> of(Study snapshot, Function<Study, A> analysis) {
    if (TrialCounts.of(snapshot).done() == 0) {
      return new Findings<>(Optional.empty(), Optional.empty());
    }
    try {
      return new Findings<>(Optional.of(analysis.apply(snapshot)), Optional.empty());
    } catch (NoModelException failure) {
      return new Findings<>(
          Optional.empty(),
          Optional.of("no model fits the results (" + failure.getMessage() + ")"));
    }
  }
}
