package dev.dowser.cli;

import static dev.dowser.cli.Cli.dowser;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dowser.core.Simulator;
import dev.dowser.core.Space;
import dev.dowser.core.Study;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StartAndSetTest {
  @TempDir Path home;

  @ParameterizedTest
  @ValueSource(strings = {"zoom", "log-ei", "lcb", "thompson", "q-ei", "gp-hedge"})
  void theRestIsOptimisedForTheHeldValue(String strategy) {
    // The best b is a, so it is 0.2 for the optimum, and 0.8 for the value held.
    Space space = Space.builder().real("a", 0, 1).real("b", 0, 1).build();
    Simulator valley = p -> Math.pow(p.real("a") - 0.2, 2) + Math.pow(p.real("b") - p.real("a"), 2);
    Study study = Study.minimize(space).strategy(strategy).initial(20).build();
    study.run(20, valley);

    assertThat(study.ask(1, Map.of("a", 0.8)).get(0).point().real("b"))
        .isCloseTo(0.8, within(0.05));
  }

  @Test
  void setReadsNumbersAndChoicesAndRefusesWhatDoesNotFit() {
    Path study = study("minimize", "");
    JsonNode params =
        dowser("ask", study, "--set", "x=1e-1", "--set", "c=007").json().get("params");

    assertThat(params.toString()).isEqualTo("{\"x\":0.1,\"c\":\"007\"}");
    assertThat(dowser("ask", study, "--set", "x=0.1", "--set", "c=007").succeeds().err())
        .contains("used up");
    dowser("ask", study, "--set", "x").isRefused("--set", "NAME=VALUE");
    dowser("ask", study, "--set", "x=2").isRefused("--set x", "outside the bounds");
    dowser("ask", study, "--set", "x=0", "--set", "x=1").isRefused("twice");
  }

  @Test
  void aStartThatDoesNotFitIsRefusedAtItsLine() {
    dowser("ask", study("minimize", "start = [\n{ x = 0.5 },\n{ x = 2 },\n]"))
        .isRefused("line 4", "start[2].x", "outside the bounds");
    dowser("ask", study("minimize", "start = [0.5]")).isRefused("line 2", "a point such as");
  }

  @Test
  void theResultAndTheReportCompareTheBestWithTheStart() throws IOException {
    Path study = study("maximize", "start = [{ x = 0.5, c = 'u' }]\nconstraints = ['s <= 1']");
    assertThat(result(study)).contains("the start has not been run yet");
    dowser("ask", study, "-n", 2).succeeds();
    dowser("tell", study, 2, "{\"y\": 5, \"s\": 0}").succeeds();
    assertThat(result(study)).contains("the start is pending in trial 1");
    dowser("tell", study, 1, "--failed").succeeds();
    assertThat(result(study)).contains("the start failed in trial 1");
    assertThat(corrected(study, 8, 2))
        .contains("but breaks a constraint; the best is 3 (37.5%) lower");
    assertThat(corrected(study, 8, 0)).contains("gave y = 8 in trial 1; no trial is better");
    assertThat(corrected(study, 4, 0))
        .contains("gave y = 4 in trial 1; the best is 1 (25%) higher");

    assertThat(dowser("result", study, "--json").json().at("/start/0/improvement").asDouble())
        .isEqualTo(1);
    assertThat(Files.readString(Path.of(dowser("report", study).succeeds().out().strip())))
        .contains("The start gave y = 4 in trial 1; the best is 1 (25%) higher.");
    dowser("cancel", study, 1).succeeds();
    assertThat(result(study)).contains("the start was cancelled in trial 1");
  }

  @Test
  void underNoiseTheModelComparesThemAndNotTheLuckiestResult() {
    Path study = study("minimize", "start = { x = 0.5, c = 'u' }\nnoisy = true");
    SplittableRandom random = new SplittableRandom(1);
    StringBuilder rows = new StringBuilder("x,c,y\n");
    for (int i = 0; i < 60; i++) {
      rows.append(i % 3 / 2.0).append(",u,").append(random.nextGaussian()).append('\n');
    }
    dowser("import", study, Cli.write(home.resolve("noise.csv"), rows.toString())).succeeds();

    assertThat(result(study)).contains("in trial 2; the model expects", "which may be noise");
  }

  private static String corrected(Path study, int y, int s) {
    dowser("tell", study, 1, "{\"y\": " + y + ", \"s\": " + s + "}", "--correct").succeeds();
    return result(study);
  }

  private static String result(Path study) {
    return dowser("result", study).succeeds().out();
  }

  private Path study(String goal, String keys) {
    return Cli.write(
        home.resolve("study.toml"),
        "goal = '"
            + goal
            + "'\n"
            + keys
            + "\n[parameters]\nx = { low = 0, high = 1 }\nc = { choices = ['u', '007'] }\n");
  }
}
