package dev.dowser.cli.result;

import dev.dowser.analysis.Optimum;
import dev.dowser.cli.text.Figures;
import dev.dowser.core.Study;
import java.util.Map;

/** When optimising, the model's optimum. */
final class RecommendedSection extends ModelSection {
  RecommendedSection() {
    super("recommended");
  }

  @Override
  boolean appliesTo(Study study) {
    return study.task().goal().seeksOptimum();
  }

  @Override
  Object describe(Result result, Study study) {
    Optimum optimum = Optimum.of(study);
    Map<String, Object> params = optimum.point().values();
    result.line(
        "Recommended",
        "%s = %s (sd %s), as the model predicts"
            .formatted(
                study.output(),
                Figures.of(optimum.mean(), BestSection.outputDigits(study)),
                Figures.of(optimum.sd(), 2)));
    result.line("", "at " + Figures.of(params));
    if (!optimum.isFeasible()) {
      result.line("", "but no point is known to be feasible; this one has the best chance");
    }
    return Result.object(
        "params",
        params,
        "mean",
        optimum.mean(),
        "sd",
        optimum.sd(),
        "feasible",
        optimum.isFeasible());
  }
}
