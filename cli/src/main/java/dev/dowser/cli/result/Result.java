package dev.dowser.cli.result;

import dev.dowser.analysis.Diagnostics;
import dev.dowser.cli.answer.Answer;
import dev.dowser.cli.answer.Findings;
import dev.dowser.cli.answer.TrialCounts;
import dev.dowser.cli.text.Figures;
import dev.dowser.cli.text.Json;
import dev.dowser.cli.text.StopReasons;
import dev.dowser.cli.text.Terminal;
import dev.dowser.core.StopReason;
import dev.dowser.core.Study;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The answer to a study's question, as text for people and as JSON for programs. */
public final class Result {
  private static final int LABEL_WIDTH = 14;

  private final Map<String, @Nullable Object> members = new LinkedHashMap<>();
  private final StringBuilder text = new StringBuilder();

  private Result() {}

  /** Computes the answer of a study that no longer changes, and renders it. */
  public static <A extends Answer> Result of(
      Study snapshot, Function<Study, A> analysis, ResultView<A> view) {
    Result result = new Result();
    result.put("goal", snapshot.task().goal().toString());
    result.line("Goal", snapshot.task().goal() + view.subject(snapshot));
    result.addTrials(snapshot);
    Findings<A> findings = Findings.of(snapshot, analysis);
    findings.fitFailure().ifPresent(snapshot.task()::note);
    if (findings.answer().isPresent()) {
      A answer = findings.answer().get();
      view.add(result, snapshot, answer);
      answer.warnings().forEach(result::warn);
      result.addDiagnostics(answer.diagnostics());
    } else {
      view.addWithoutModel(result, snapshot);
      result.put("diagnostics", null);
    }
    return result;
  }

  /** One JSON object, on one line. */
  public String json() {
    return Json.of(members);
  }

  /** Labelled lines. */
  public String text() {
    return text.toString();
  }

  /** Adds a JSON member: a number, text, a list or map of those, or null. */
  void put(String key, @Nullable Object value) {
    members.put(key, value);
  }

  /** Adds a line of text. An empty label continues the line above. */
  void line(String label, String content) {
    text.append(label)
        .append(" ".repeat(Math.max(1, LABEL_WIDTH - label.length())))
        .append(Terminal.printable(content).replace("\n", "\n" + " ".repeat(LABEL_WIDTH)))
        .append('\n');
  }

  /** A JSON object from keys and values in turn, which keeps their order. */
  static Map<String, Object> object(Object... keysAndValues) {
    Map<String, Object> object = new LinkedHashMap<>();
    for (int i = 0; i < keysAndValues.length; i += 2) {
      object.put(keysAndValues[i].toString(), keysAndValues[i + 1]);
    }
    return object;
  }

  private void addTrials(Study snapshot) {
    TrialCounts counts = TrialCounts.of(snapshot);
    Map<String, Object> json =
        object("done", counts.done(), "failed", counts.failed(), "pending", counts.pending());
    if (counts.cancelled() > 0) {
      json.put("cancelled", counts.cancelled());
    }
    put("trials", json);
    line("Trials", counts.done() + " done" + counts.others());
    Optional<StopReason> reason = snapshot.stopReason();
    put("stopped", reason.map(StopReason::toString).orElse(null));
    reason.ifPresent(known -> line("Stopped", StopReasons.explain(known)));
  }

  private void addDiagnostics(Diagnostics diagnostics) {
    double explained = diagnostics.explained().orElse(Double.NaN);
    double coverage = diagnostics.coverage().orElse(Double.NaN);
    if (Double.isFinite(explained)) {
      line(
          "Model",
          "explains %s of results left out in turn; %s lie in their 95%% intervals"
              .formatted(Figures.explained(explained), Figures.percent(coverage)));
    }
    diagnostics.warnings().forEach(this::warn);
    put(
        "diagnostics",
        object("explained", explained, "coverage", coverage, "warnings", diagnostics.warnings()));
  }

  private void warn(String warning) {
    line("Warning", warning);
  }
}
