package dev.dowser.cli.answer;

import dev.dowser.analysis.Diagnostics;
import dev.dowser.analysis.Optimum;
import dev.dowser.cli.text.Figures;
import dev.dowser.core.Study;
import dev.dowser.core.Trial;
import java.util.List;
import java.util.Optional;

/**
 * Where the output is lowest or highest.
 *
 * @param best the best feasible trial observed
 * @param optimum the model's recommendation
 * @param starts how the optimum compares with each start
 * @param digits how many significant digits tell the outputs apart
 * @param diagnostics the checks of the model
 */
public record OptimumAnswer(
    Optional<Trial> best,
    Optimum optimum,
    List<StartComparison> starts,
    int digits,
    Diagnostics diagnostics)
    implements Answer {
  /** Computes the answer. */
  public static OptimumAnswer of(Study snapshot) {
    Optimum optimum = Optimum.of(snapshot);
    return new OptimumAnswer(
        snapshot.best(),
        optimum,
        StartComparison.of(snapshot, Optional.of(optimum)),
        digitsOf(snapshot),
        Diagnostics.of(snapshot));
  }

  /** The {@link #digits} of a study, which need no model. */
  public static int digitsOf(Study snapshot) {
    return Figures.digitsToTellApart(
        snapshot.trials().stream()
            .filter(trial -> trial.status() == Trial.Status.DONE)
            .mapToDouble(Trial::value)
            .summaryStatistics());
  }

  /** The output predicted at the optimum, as it is shown. */
  public String meanText() {
    return Figures.of(optimum.mean(), digits);
  }

  /** Its standard deviation, as it is shown. */
  public String sdText() {
    return Figures.of(optimum.sd(), 2);
  }
}
