package dev.dowser.cli.result;

import dev.dowser.cli.text.Json;
import dev.dowser.cli.text.Terminal;
import dev.dowser.core.Study;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The answer to a study's question, as text for people and as JSON for programs. */
public final class Result {
  private static final List<ResultSection> SECTIONS =
      List.of(
          new GoalSection(),
          new TrialsSection(),
          new StopSection(),
          // Each goal's own sections.
          new BestSection(),
          new RecommendedSection(),
          new EventSection(),
          new DistributionSection(),
          new SensitivitySection(),
          new PosteriorSection(),
          // Last, where a warning is seen.
          new DiagnosticsSection());
  private static final int LABEL_WIDTH = 14;

  private final Map<String, @Nullable Object> members = new LinkedHashMap<>();
  private final StringBuilder text = new StringBuilder();

  private Result() {}

  /** Works out every section. */
  public static Result of(Study study) {
    Result result = new Result();
    SECTIONS.forEach(section -> section.addTo(result, study));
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
}
