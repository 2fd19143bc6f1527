package dev.dowser.cli.result;

import dev.dowser.analysis.Estimate;
import dev.dowser.analysis.RobustDesign;
import dev.dowser.cli.answer.DesignAnswer;
import dev.dowser.cli.answer.EventText;
import dev.dowser.cli.text.Figures;
import dev.dowser.core.Study;
import dev.dowser.core.numerics.StandardNormal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/** The best design under uncertainty, as text and JSON. */
public final class DesignView implements ResultView<DesignAnswer> {
  @Override
  public String subject(Study study) {
    return " the " + DesignAnswer.statisticName(study);
  }

  @Override
  public void add(Result result, Study snapshot, DesignAnswer answer) {
    RobustDesign design = answer.recommended();
    result.put("best", null);
    result.put(
        "recommended",
        add(result, design.isFeasible() ? "Recommended" : "Nearest", snapshot, answer, design));
    if (!answer.starts().isEmpty()) {
      result.put(
          "start",
          answer.starts().stream()
              .map(start -> add(result, "Start", snapshot, answer, start))
              .toList());
    }
  }

  @Override
  public void addWithoutModel(Result result, Study snapshot) {
    result.put("best", null);
    result.put("recommended", null);
  }

  private static Map<String, Object> add(
      Result result, String label, Study snapshot, DesignAnswer answer, RobustDesign design) {
    Estimate statistic = design.statistic();
    result.line(label, Figures.of(design.point().values()));
    result.line(
        "",
        "%s = %s (95%% interval %s)"
            .formatted(
                DesignAnswer.statisticName(snapshot),
                DesignAnswer.valueText(statistic),
                DesignAnswer.intervalText(statistic)));
    List<Map<String, Object>> chances = new ArrayList<>();
    for (DesignAnswer.Chance chance : answer.chances(design)) {
      EventText text = chance.text();
      result.line(
          "",
          "P(%s) = %s (%s); %s: %s"
              .formatted(
                  text.condition(),
                  text.probability(),
                  text.interval(),
                  chance.limitText(),
                  chance.verdict()));
      Estimate probability = chance.probability();
      Map<String, Object> json =
          Result.object("constraint", chance.constraint().text(), "condition", text.condition());
      json.putAll(
          Result.object(
              "probability",
              probability.value(),
              "low",
              probability.low(),
              "high",
              probability.high()));
      json.putAll(Result.object("limit", chance.constraint().limit(), "met", chance.isMet()));
      chances.add(json);
    }
    OptionalDouble level = answer.problem().level();
    Estimate mean = design.mean();
    Map<String, Object> json =
        Result.object("params", design.point().values(), "mean", mean.value());
    json.put("sd", (mean.high() - mean.value()) / StandardNormal.quantile(0.975));
    json.put("feasible", design.isFeasible());
    json.put(
        "statistic",
        Result.object(
            "kind",
            level.isPresent() ? level.getAsDouble() : "mean",
            "value",
            statistic.value(),
            "low",
            statistic.low(),
            "high",
            statistic.high()));
    json.put("chances", chances);
    return json;
  }
}
