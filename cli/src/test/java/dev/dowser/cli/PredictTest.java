package dev.dowser.cli;

import static dev.dowser.cli.Cli.dowser;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.BufferedReader;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class PredictTest {
  private static final String FIXED_MODEL =
      """
      goal = "minimize"
      parameters.x = { low = 0, high = 10 }
      [surrogate]
      kernel = "rbf"
      mean = "zero"
      length-scales = [0.2]
      signal-variance = 4
      noise-variance = 1
      """;

  @TempDir Path folder;

  @Test
  void aFixedModelGivesTheTextbookPosteriorWithoutNoise() {
    Map<String, String> row =
        dowser("predict", observedOnce(), Cli.write(folder.resolve("points.csv"), "x\n7\n"))
            .rows()
            .get(0);
    double covariance = 4 * Math.exp(-0.5);
    assertThat(row.keySet()).containsExactly("x", "mean", "sd");
    assertThat(Double.parseDouble(row.get("mean"))).isCloseTo(covariance * 3 / 5, within(1e-9));
    assertThat(Double.parseDouble(row.get("sd")))
        .isCloseTo(Math.sqrt(4 - covariance * covariance / 5), within(1e-9));
  }

  @Test
  @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void eachLineIsAnsweredBeforeTheNextIsSent() throws Exception {
    Process predict = OwnProcess.of("predict", observedOnce(), "-").start();
    try (Writer in = predict.outputWriter(UTF_8)) {
      BufferedReader out = predict.inputReader(UTF_8);
      in.append("x\n").flush();
      assertThat(out.readLine()).isEqualTo("x,mean,sd");
      in.append("5\r\n").flush();
      assertThat(out.readLine()).startsWith("5.0,2.");
      in.append("\"7\"\n").flush();
      assertThat(out.readLine()).startsWith("7.0,1.45");
    }
    assertThat(predict.waitFor()).isZero();
  }

  @Test
  void aBadRowOrNoResultPrintsNothing() {
    Path points = Cli.write(folder.resolve("points.csv"), "x\n7\nseven\n");
    dowser("predict", Cli.write(folder.resolve("new.toml"), FIXED_MODEL), points)
        .isRefused("no result yet");
    dowser("predict", observedOnce(), points).isRefused("points.csv, line 3");
  }

  private Path observedOnce() {
    Path study = Cli.write(folder.resolve("study.toml"), FIXED_MODEL);
    Cli.withInput("x,y\n5,3\n", "import", study, "-").succeeds();
    return study;
  }
}
