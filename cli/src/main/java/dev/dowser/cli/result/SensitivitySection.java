package dev.dowser.cli.result;

import dev.dowser.analysis.Sensitivity;
import dev.dowser.cli.text.Figures;
import dev.dowser.core.Study;
import dev.dowser.core.task.Goal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** For a distribution, which parameters cause the output's variance. */
final class SensitivitySection extends ModelSection {
  private static final double NEGLIGIBLE = 0.005;

  SensitivitySection() {
    super("sensitivity");
  }

  @Override
  boolean appliesTo(Study study) {
    return study.task().goal() == Goal.DISTRIBUTION;
  }

  @Override
  Object describe(Result result, Study study) {
    Sensitivity sensitivity = Sensitivity.of(study);
    result.line(
        "Sensitivity",
        sensitivity.omission().orElse("share of the variance, alone and with interactions"));
    List<Map.Entry<String, Sensitivity.Indices>> ranked =
        new ArrayList<>(sensitivity.indices().entrySet());
    ranked.sort(Comparator.comparingDouble(each -> -each.getValue().total()));
    List<String> idle = new ArrayList<>();
    for (Map.Entry<String, Sensitivity.Indices> each : ranked) {
      Sensitivity.Indices indices = each.getValue();
      if (indices.total() < NEGLIGIBLE) {
        idle.add(each.getKey());
      } else {
        result.line("", percent(indices.first()) + percent(indices.total()) + each.getKey());
      }
    }
    if (!idle.isEmpty()) {
      result.line("", "under " + Figures.of(100 * NEGLIGIBLE) + "%: " + String.join(", ", idle));
    }
    Map<String, Object> json = new LinkedHashMap<>();
    sensitivity
        .indices()
        .forEach(
            (name, i) -> json.put(name, Result.object("first", i.first(), "total", i.total())));
    return json;
  }

  private static String percent(double share) {
    return "%3s%%  ".formatted(Math.round(100 * share));
  }
}
