package dev.dowser.cli.result;

import dev.dowser.cli.text.Figures;
import dev.dowser.core.Study;
import dev.dowser.core.Trial;
import java.util.Map;
import java.util.Optional;

/** When optimising, the best feasible trial observed. */
final class BestSection implements ResultSection {
  @Override
  public void addTo(Result result, Study study) {
    if (!study.task().goal().seeksOptimum()) {
      return;
    }
    Optional<Trial> best = study.best();
    if (best.isEmpty()) {
      result.put("best", null);
      result.line("Best", "none: no trial is done within the bounds and constraints");
      return;
    }
    Trial trial = best.get();
    Map<String, Object> params = trial.point().values();
    result.put(
        "best", Result.object("trial", trial.number(), "params", params, "value", trial.value()));
    result.line(
        "Best",
        Figures.of(trial.outcome().orElseThrow().outputs(), outputDigits(study))
            + " in trial "
            + trial.number());
    result.line("", "at " + Figures.of(params));
  }

  static int outputDigits(Study study) {
    return Figures.digitsToTellApart(
        study.trials().stream()
            .filter(trial -> trial.status() == Trial.Status.DONE)
            .mapToDouble(Trial::value)
            .summaryStatistics());
  }
}
