package dev.dowser.cli;

import static dev.dowser.cli.Cli.dowser;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PosteriorCommandsTest {
  @TempDir Path folder;

  @Test
  void resultAndSampleDescribeOnePosterior() {
    Path study = study("goal = 'posterior'\nthreshold = 1.1", "");
    assertThat(dowser("result", study, "--json").json().get("posterior").isNull()).isTrue();
    dowser("sample", study).isRefused("no result yet");
    assertThat(dowser("run", study).succeeds().out()).contains("1.1, as given", "95% interval");

    JsonNode posterior = dowser("result", study, "--json").json().get("posterior");
    JsonNode x1 = posterior.get("parameters").get("x1");
    assertThat(posterior.get("threshold").asDouble()).isEqualTo(1.1);
    assertThat(x1.fieldNames())
        .toIterable()
        .containsExactly("mean", "sd", "low", "high", "rhat", "ess");
    assertThat(0.757).isBetween(x1.get("low").asDouble(), x1.get("high").asDouble());

    List<String> draws = dowser("sample", study, "-n", 777).column("x1");
    assertThat(draws).hasSize(777).isEqualTo(dowser("sample", study, "-n", 777).column("x1"));
    assertThat(draws.stream().mapToDouble(Double::parseDouble).average().orElseThrow())
        .isCloseTo(x1.get("mean").asDouble(), within(x1.get("sd").asDouble() / 5));
  }

  @Test
  void aBandwidthTakesTheThresholdsPlaceInEveryView() {
    Path study = study("goal = 'posterior'\nbandwidth = 1.5", "");
    assertThat(dowser("run", study).succeeds().out())
        .contains("1.5, of a Gaussian kernel")
        .doesNotContain("Threshold");
    JsonNode posterior = dowser("result", study, "--json").json().get("posterior");
    assertThat(posterior.get("bandwidth").asDouble()).isEqualTo(1.5);
    assertThat(posterior.get("threshold").isNull()).isTrue();
    assertThat(dowser("sample", study, "-n", 5).column("x1")).hasSize(5);
    assertThat(Path.of(dowser("report", study).succeeds().out().strip()))
        .content()
        .contains("Bandwidth");
    dowser("run", study("goal = 'posterior'\nbandwidth = 1\nthreshold = 1", ""))
        .isRefused("bandwidth", "keep one");
    dowser("run", study("goal = 'posterior'\nbandwidth = 0", "")).isRefused("bandwidth");
  }

  @Test
  void trialsShowAPortfoliosChoices() {
    Path study =
        study(
            "goal = 'posterior'\nthreshold = 'range'",
            "[strategy]\nname = 'gp-hedge'\nmembers = ['max-var', { name = 'lcb', kappa = 2 }]");
    assertThat(dowser("run", study).succeeds().out()).contains("observed range");
    Map<String, String> last = dowser("trials", study).rows().get(29);
    assertThat(last.values()).containsAnyOf("max-var", "lcb");
    assertThat(last.toString()).contains("max-var", "lcb");
  }

  @Test
  void aDiscrepancyWithoutNoiseIsFlaggedInEveryView() throws IOException {
    Path study = study("goal = 'posterior'\nnoisy = false", "");
    String text = dowser("run", study).succeeds().out();
    Path report = Path.of(dowser("report", study).succeeds().out().strip());
    assertThat(
            List.of(
                text,
                dowser("result", study, "--json").json().at("/posterior/warnings").toString(),
                dowser("sample", study, "-n", 5).err(),
                Files.readString(report)))
        .allMatch(view -> view.contains("shows no noise") && view.contains("[observed]"));
  }

  @Test
  void wrongRequestsAreRefused() {
    dowser("sample", study("goal = 'minimize'", "")).isRefused("needs the goal \"posterior\"");
    dowser("sample", study("goal = 'posterior'", ""), "-n", 0).isRefused("-n", "from 1 to");
    dowser("run", study("goal = 'posterior'\nthreshold = 'rang'", "")).isRefused("'range'");
    dowser("run", study("goal = 'minimize'", "[strategy]\nname = 'max-var'"))
        .isRefused("posterior");
  }

  private Path study(String top, String tables) {
    return Cli.write(
        folder.resolve("study.toml"),
        top + "\nbudget = 30\n[objective]\nproblem = 'forrester'\n" + tables + "\n");
  }
}
