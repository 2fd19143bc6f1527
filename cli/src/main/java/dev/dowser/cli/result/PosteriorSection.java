package dev.dowser.cli.result;

import dev.dowser.analysis.ParameterSummary;
import dev.dowser.analysis.Posterior;
import dev.dowser.cli.text.Figures;
import dev.dowser.core.Study;
import dev.dowser.core.task.Goal;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.StringJoiner;

/** The threshold, and each parameter's posterior. */
final class PosteriorSection extends ModelSection {
  private static final int CHOICE_DIGITS = 3;

  PosteriorSection() {
    super("posterior");
  }

  @Override
  boolean appliesTo(Study study) {
    return study.task().goal() == Goal.POSTERIOR;
  }

  @Override
  Object describe(Result result, Study study) {
    Posterior posterior = Posterior.of(study);
    result.line("Threshold", Figures.of(posterior.threshold()) + ", " + origin(study));
    Map<String, ParameterSummary> numeric = posterior.parameters();
    Map<String, Map<String, Double>> choices = posterior.choices();
    Map<String, Object> parameters = new LinkedHashMap<>();
    for (String name : study.space().names()) {
      String label = parameters.isEmpty() ? "Posterior" : "";
      ParameterSummary summary = numeric.get(name);
      Map<String, Double> chances = choices.get(name);
      if (summary != null) {
        result.line(label, name + " = " + text(summary));
        parameters.put(name, json(summary));
      } else if (chances != null) {
        StringJoiner text = new StringJoiner(", ", name + " = ", "");
        chances.forEach(
            (value, p) -> text.add(value + " (" + Figures.of(100 * p, CHOICE_DIGITS) + "%)"));
        result.line(label, text.toString());
        parameters.put(name, Result.object("probabilities", chances));
      }
    }
    posterior.warnings().forEach(warning -> result.line("Warning", warning));
    return Result.object(
        "threshold",
        posterior.threshold(),
        "parameters",
        parameters,
        "warnings",
        posterior.warnings());
  }

  private static String origin(Study study) {
    if (study.task().threshold().isPresent()) {
      return "as given";
    }
    return switch (study.task().thresholdRule()) {
      case MODEL -> "chosen from the model";
      case RANGE -> "5% of the way up the observed range";
    };
  }

  private static String text(ParameterSummary summary) {
    int digits = Figures.digitsToShow(summary.mean(), summary.sd());
    return "%s (sd %s; 95%% interval %s to %s; R-hat %s, ESS %s)"
        .formatted(
            Figures.of(summary.mean(), digits),
            Figures.of(summary.sd(), 2),
            Figures.of(summary.low(), digits),
            Figures.of(summary.high(), digits),
            Figures.of(summary.rhat(), 3),
            Figures.of(summary.ess(), 2));
  }

  private static Map<String, Object> json(ParameterSummary summary) {
    Map<String, Object> json = Result.object("mean", summary.mean(), "sd", summary.sd());
    json.putAll(Result.object("low", summary.low(), "high", summary.high()));
    json.putAll(Result.object("rhat", summary.rhat(), "ess", summary.ess()));
    return json;
  }
}
