package dev.dowser.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class StatesTest {
  private static final String STUDY =
      """
      goal = "distribution"
      budget = 15
      initial = 15
      output = "load"
      above = 11.5
      [objective]
      command = ["echo", "{w}"]
      [states]
      snapshots = "orbit.csv"
      """;

  @TempDir Path folder = Path.of("");
  private Path study = Path.of("");

  /** An ellipse in the plane w = 10 + u. */
  private static String orbit(int rows) {
    StringBuilder csv = new StringBuilder("time,u,v,w\n");
    for (int t = 0; t < rows; t++) {
      csv.append(
          t + "," + 2 * Math.cos(t) + "," + Math.sin(t) + "," + (10 + 2 * Math.cos(t)) + "\n");
    }
    return csv.toString();
  }

  @BeforeEach
  void write() {
    Cli.write(folder.resolve("orbit.csv"), orbit(200));
    study = Cli.write(folder.resolve("study.toml"), STUDY + "ignore = [\"time\"]\n");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void theSimulatorGetsWholeStatesAndTheMapScoresAStream() {
    Cli.dowser("run", study).succeeds();
    List<Map<String, String>> scores =
        Cli.withInput("W,U,stamp,v\n12,2,-1.5,0\n9,-1,b,1\n60,50,c,0\n", "danger", study, "-")
            .rows();
    assertThat(scores).extracting(row -> row.get("stamp")).containsExactly("-1.5", "b", "c");
    assertThat(scores)
        .extracting(row -> row.get("inside"))
        .containsExactly("true", "true", "false");
    assertThat(Double.parseDouble(scores.get(0).get("mean"))).isCloseTo(12, within(0.05));
    assertThat(Double.parseDouble(scores.get(0).get("probability"))).isGreaterThan(0.99);
    assertThat(Double.parseDouble(scores.get(1).get("probability"))).isLessThan(0.01);
    assertThat(Cli.dowser("danger", study, folder.resolve("orbit.csv")).rows()).hasSize(200);

    assertThat(Cli.dowser("precursors", study, "--recorded").rows())
        .singleElement()
        .satisfies(
            row -> {
              assertThat(Double.parseDouble(row.get("w"))).isCloseTo(12, within(0.1));
              assertThat(Double.parseDouble(row.get("share")))
                  .isCloseTo(Math.acos(0.75) / Math.PI, within(0.02));
            });
    assertThat(Cli.dowser("precursors", study, "--below", 8, "--clusters", 3).rows()).hasSize(3);
    assertThat(Cli.dowser("precursors", study, "--above", 99).rows()).isEmpty();
  }

  @Test
  void askGivesTheStateAndChangedSnapshotsAreRefused() {
    JsonNode asked = Cli.dowser("ask", study).json();
    assertThat(asked.get("params").fieldNames()).toIterable().containsExactly("pc1", "pc2");
    assertThat(asked.at("/state/w").asDouble() - asked.at("/state/u").asDouble())
        .isCloseTo(10, within(1e-9));
    Cli.write(folder.resolve("orbit.csv"), orbit(200).replace(',', ';').replace('.', ','));
    Cli.dowser("trials", study).succeeds();
    Cli.write(folder.resolve("orbit.csv"), orbit(201));
    Cli.dowser("ask", study).isRefused("line 9", "have changed");
  }

  @Test
  void wrongTablesAreRefused() {
    Cli.dowser("check", Cli.write(study, STUDY)).isRefused("line 9", "ignore = [\"time\"]");
    Cli.dowser("check", Cli.write(study, STUDY + "ignore = [\"tiem\"]"))
        .isRefused("did you mean 'time'");
    Cli.dowser("check", Cli.write(study, STUDY + "columns = [\"u\", \"w\"]\ncomponents = 2"))
        .isRefused("line 11", "vary in only 1");
    Cli.dowser(
            "check",
            Cli.write(
                study, STUDY + "ignore = [\"time\"]\n[parameters]\na = { low = 0, high = 1 }"))
        .isRefused("does not go with [states]");
    Cli.dowser("precursors", Cli.write(study, "[objective]\nproblem = \"branin\""))
        .isRefused("states", "is missing");
  }
}
