package dev.dowser.cli;

import static dev.dowser.cli.Cli.dowser;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AskTellTest {
  @TempDir Path folder;
  private Path study;

  @BeforeEach
  void writeStudy() {
    study =
        Cli.write(
            folder.resolve("wing.toml"),
            "goal = 'minimize'\n[parameters]\na = { low = 0, high = 1 }\nb = { low = 0, high = 1 }");
  }

  @Test
  void askPrintsAndRecordsAPendingTrial() {
    JsonNode asked = dowser("ask", study).json();
    assertThat(asked.get("trial").asInt()).isEqualTo(1);
    assertThat(trial())
        .containsEntry("status", "pending")
        .containsEntry("a", asked.at("/params/a").asText());
    assertThat(folder.resolve("wing.dowser/journal.jsonl")).exists();
    JsonNode result = dowser("result", study, "--json").json();
    assertThat(result.get("trials").toString())
        .isEqualTo("{\"done\":0,\"failed\":0,\"pending\":1}");
    assertThat(result.get("best").isNull()).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          -1.5               | done   | -1.5
          -1e-3              | done   | -0.001
          -1.0D+03           | done   | -1000.0
          {"w": 2, "y": -3}  | done   | -3.0
          nan                | failed | ''
          -inf               | failed | ''
          --failed           | failed | ''
          """)
  void tellRecordsAnOutcome(String value, String status, String y) {
    dowser("ask", study).succeeds();
    assertThat(dowser("tell", study, 1, value).succeeds().out()).isEmpty();
    assertThat(trial()).containsEntry("status", status).containsEntry("y", y);
  }

  @Test
  void aSlipLeavesTheTrialPending() {
    dowser("ask", study).succeeds();
    dowser("tell", study, 1, "1.5d").isRefused("1.5d");
    dowser("tell", study, 1, "-1,5").isRefused("decimal point");
    dowser("tell", study, 1, "--faild").isRefused("--faild");
    dowser("tell", study, 1, "{\"w\": 2}").isRefused("no output named 'y'");
    dowser("tell", study, 1).isRefused("VALUE");
    dowser("tell", study, 1, 2, "--failed").isRefused("one of the two");
    dowser("tell", study, 2, 5).isRefused("no trial 2");
    dowser("ask", study, "-n", 0).isRefused("-n: expected");
    assertThat(trial()).containsEntry("status", "pending");
  }

  @Test
  void tellingTwiceIsHarmlessAndAChangeMustBeDeliberate() {
    dowser("ask", study).succeeds();
    dowser("tell", study, 1, 15).succeeds();
    dowser("tell", study, 1, "15.0").succeeds();
    dowser("tell", study, 1, 1.5).isRefused("--correct");
    assertThat(trial()).containsEntry("y", "15.0");
    dowser("tell", study, 1, 1.5, "--correct").succeeds();
    assertThat(trial()).containsEntry("y", "1.5");
  }

  @Test
  void fourProcessesAskingAtOnceGetWellSeparatedPoints() throws IOException, InterruptedException {
    dowser("ask", study, "-n", 10).succeeds();
    for (Map<String, String> row : dowser("trials", study).rows()) {
      dowser(
              "tell",
              study,
              row.get("trial"),
              Math.sin(7 * number(row, "a")) * Math.cos(5 * number(row, "b")))
          .succeeds();
    }
    List<Process> askers = new ArrayList<>();
    for (int i = 0; i < 4; i++) {
      askers.add(OwnProcess.of("ask", study).start());
    }
    for (Process asker : askers) {
      assertThat(asker.waitFor()).isZero();
    }
    List<Map<String, String>> rows = dowser("trials", study).rows();
    assertThat(rows).hasSize(14);
    for (int i = 10; i < 14; i++) {
      for (Map<String, String> other : rows.subList(10, i)) {
        Map<String, String> one = rows.get(i);
        assertThat(
                Math.hypot(
                    number(one, "a") - number(other, "a"), number(one, "b") - number(other, "b")))
            .isGreaterThan(0.02);
      }
    }
  }

  private static double number(Map<String, String> row, String column) {
    return Double.parseDouble(row.get(column));
  }

  private Map<String, String> trial() {
    return dowser("trials", study).rows().get(0);
  }
}
