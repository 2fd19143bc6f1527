package dev.dowser.cli.result;

import dev.dowser.cli.answer.CalibrationAnswer;
import dev.dowser.cli.text.Figures;
import dev.dowser.core.Study;
import dev.dowser.core.task.Observed;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Each parameter's posterior, the best fit and the errors, as text and JSON. */
public final class CalibrationView implements ResultView<CalibrationAnswer> {
  @Override
  public String subject(Study study) {
    return ", from the observed "
        + String.join(", ", study.task().observed().stream().map(Observed::output).toList());
  }

  @Override
  public void add(Result result, Study snapshot, CalibrationAnswer answer) {
    Map<String, @Nullable Object> json = new LinkedHashMap<>();
    json.put("threshold", null);
    json.put("parameters", PosteriorView.addParameters(result, snapshot, answer.summary()));
    json.put("best-fit", answer.bestFit().values());
    json.put("correlation", answer.correlations());
    json.put("error-sd", answer.errorSds());
    json.put("cut-off", answer.cuts());
    json.put("warnings", answer.warnings());
    result.put("posterior", json);
    result.line("Best fit", Figures.of(answer.bestFit().values()));
    addLines(result, "Correlation", answer.correlationTexts());
    addLines(result, "Errors", answer.errorTexts());
    addLines(result, "Cut off", answer.cutTexts());
  }

  @Override
  public void addWithoutModel(Result result, Study snapshot) {
    result.put("posterior", null);
  }

  @Override
  public String progress(Study study) {
    return study.best().map(best -> "lowest " + Figures.of(best.value(), 4)).orElse("");
  }

  private static void addLines(Result result, String label, List<String> lines) {
    if (!lines.isEmpty()) {
      result.line(label, String.join("\n", lines));
    }
  }
}
