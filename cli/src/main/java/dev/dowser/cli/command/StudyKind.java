package dev.dowser.cli.command;

import dev.dowser.core.plugin.InvalidInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/** The kinds of study that a user can ask for. Each has a starting file, named after it. */
enum StudyKind {
  OPTIMUM("The best value of one output", "zoom"),
  PARETO("The best trade-offs among several", "log-ehvi"),
  DISTRIBUTION("An output's distribution, tails included", "ivr-lw"),
  EVENT("The probability of a rare event", "boundary"),
  DESIGN("The best design that fails rarely enough", "robust-design"),
  CALIBRATION("The parameters that explain measured data", "tempered-us"),
  DISCREPANCY("The same, from a random simulator's distance to the data", "exp-int-sd");

  private final String answer;
  private final String defaultStrategy;

  StudyKind(String answer, String defaultStrategy) {
    this.answer = answer;
    this.defaultStrategy = defaultStrategy;
  }

  static StudyKind named(String name) {
    List<StudyKind> all = List.of(values());
    return all.stream()
        .filter(kind -> kind.toString().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                InvalidInputException.unknown(
                    "kind", name, all.stream().map(StudyKind::toString).toList()));
  }

  /** What such a study finds. */
  String answer() {
    return answer;
  }

  String defaultStrategy() {
    return defaultStrategy;
  }

  String startingFile() throws IOException {
    try (InputStream text = StudyKind.class.getResourceAsStream(this + ".toml")) {
      return new String(Objects.requireNonNull(text).readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
