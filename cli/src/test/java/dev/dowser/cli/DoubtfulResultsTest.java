package dev.dowser.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dowser.cli.goal.AnswerKind;
import dev.dowser.cli.result.Result;
import dev.dowser.core.Simulator;
import dev.dowser.core.Space;
import dev.dowser.core.Study;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Penalty values and undeclared noise are named in the text, the JSON and the report. */
class DoubtfulResultsTest {
  @TempDir private Path folder;

  @Test
  void aPenaltyIsNamed() throws IOException {
    assertShown(after(p -> p.real("x") > 0.7 ? Double.MAX_VALUE : p.real("x")), "1.79769e308 in");
  }

  @Test
  void undeclaredNoiseIsNamed() throws IOException {
    SplittableRandom noise = new SplittableRandom(1);
    assertShown(after(p -> p.real("x") + 0.2 * noise.nextGaussian()), "the results look noisy");
  }

  @Test
  void aRecommendationThatWasMeasuredSaysSo() {
    Study study = Study.minimize(Space.builder().integer("n", 1, 5).build()).build();
    study.run(5, p -> Math.abs(p.integer("n") - 2.2));
    assertThat(AnswerKind.of(study).result(study).text()).contains("y = 0.2, the best trial");
  }

  private static Study after(Simulator simulator) {
    Space line = Space.builder().real("x", 0, 1).build();
    Study study = Study.minimize(line).initial(24).seed(1).threads(1).notes(note -> {}).build();
    study.run(24, simulator);
    return study;
  }

  private void assertShown(Study study, String warning) throws IOException {
    Result result = AnswerKind.of(study).result(study);
    Path file = folder.resolve("report.html");
    AnswerKind.of(study).report("test", study, Optional.empty()).write(file);
    assertThat(result.text()).contains(warning);
    assertThat(result.json()).contains(warning);
    assertThat(Files.readString(file)).contains(warning.substring(1));
  }
}
