package dev.dowser.cli.result;

import dev.dowser.analysis.ParameterSummary;
import dev.dowser.cli.answer.PosteriorAnswer;
import dev.dowser.cli.answer.SummaryText;
import dev.dowser.cli.text.Figures;
import dev.dowser.core.Study;
import dev.dowser.core.goal.GaussianKernel;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The threshold and each parameter's posterior, as text and JSON. */
public final class PosteriorView implements ResultView<PosteriorAnswer> {
  @Override
  public String subject(Study study) {
    return ", from the discrepancy " + study.output();
  }

  @Override
  public void add(Result result, Study snapshot, PosteriorAnswer answer) {
    Map<String, @Nullable Object> json = new LinkedHashMap<>();
    Optional<GaussianKernel> kernel = GaussianKernel.of(snapshot.task());
    if (kernel.isPresent()) {
      double bandwidth = kernel.get().bandwidth();
      result.line("Bandwidth", Figures.of(bandwidth) + ", of a Gaussian kernel");
      json.put("threshold", null);
      json.put("bandwidth", bandwidth);
    } else {
      double threshold = answer.posterior().threshold();
      result.line("Threshold", Figures.of(threshold) + ", " + thresholdSource(snapshot));
      json.put("threshold", threshold);
    }
    json.put("parameters", addParameters(result, snapshot, answer));
    json.put("warnings", answer.warnings());
    result.put("posterior", json);
  }

  /** Adds a line for each parameter, and returns their JSON. */
  static Map<String, Object> addParameters(Result result, Study snapshot, PosteriorAnswer answer) {
    Map<String, Object> parameters = new LinkedHashMap<>();
    for (String name : snapshot.space().names()) {
      String label = parameters.isEmpty() ? "Posterior" : "";
      ParameterSummary summary = answer.parameters().get(name);
      Map<Object, Double> probabilities = answer.choices().get(name);
      if (summary != null) {
        result.line(label, name + " = " + text(summary));
        parameters.put(name, json(summary));
      } else if (probabilities != null) {
        result.line(label, name + " = " + PosteriorAnswer.text(probabilities));
        parameters.put(name, Result.object("probabilities", probabilities));
      }
    }
    return parameters;
  }

  @Override
  public void addWithoutModel(Result result, Study snapshot) {
    result.put("posterior", null);
  }

  private static String thresholdSource(Study study) {
    if (study.task().threshold().isPresent()) {
      return "as given";
    }
    return switch (study.task().thresholdRule()) {
      case MODEL -> "chosen from the model";
      case RANGE -> "5% of the way up the observed range";
    };
  }

  private static String text(ParameterSummary summary) {
    SummaryText text = SummaryText.of(summary);
    return "%s (sd %s; 95%% interval %s; R-hat %s, ESS %s)"
        .formatted(text.mean(), text.sd(), text.interval(), text.rhat(), text.ess());
  }

  private static Map<String, Object> json(ParameterSummary summary) {
    Map<String, Object> json = Result.object("mean", summary.mean(), "sd", summary.sd());
    json.putAll(Result.object("low", summary.low(), "high", summary.high()));
    json.putAll(Result.object("rhat", summary.rhat(), "ess", summary.ess()));
    return json;
  }
}
