package dev.dowser.cli;

import static dev.dowser.cli.Cli.dowser;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dowser.core.numerics.StandardNormal;
import java.nio.file.Path;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The model's answers in {@code result}, under each kind of prior that a study file can state. */
class AnswersTest {
  private static final String PAIR =
      """
      a = { low = -8, high = 8 }
      b = { low = -8, high = 8 }
      [priors.pair]
      parameters = ["a", "b"]
      """;

  @TempDir private Path folder;

  @Test
  void independentPriorsGiveEveryAnswer() {
    Path study =
        sumUnder(
            """
            a = { low = -8, high = 8, prior = "gumbel", mu = 0, beta = 0.5 }
            b = { low = -3, high = 3, prior = "triangular", mode = 0 }
            """);
    JsonNode result = dowser("result", study, "--json").json();
    double gumbelVariance = Math.PI * Math.PI / 24;
    assertThat(result.at("/distribution/mean").asDouble()).isCloseTo(0.2886, within(0.01));
    assertThat(result.at("/distribution/quantiles").fieldNames())
        .toIterable()
        .containsExactly("0.001", "0.01", "0.5", "0.99", "0.999");
    assertThat(result.at("/sensitivity/b/first").asDouble())
        .isCloseTo(1.5 / (1.5 + gumbelVariance), within(0.01));
    assertThat(1.5 / (1.5 + gumbelVariance))
        .isBetween(
            result.at("/sensitivity/b/intervals/total/low").asDouble(),
            result.at("/sensitivity/b/intervals/total/high").asDouble());
    assertThat(result.at("/event/probability").asDouble())
        .isBetween(result.at("/event/low").asDouble(), result.at("/event/high").asDouble());
    assertThat(dowser("result", study).succeeds().out()).contains("P(y > 4) = ", "99.9% below");
  }

  @Test
  void aCorrelatedNormalWidensTheSumAndHasNoIndices() {
    Path study = sumUnder(PAIR + "prior = 'normal'\nmean = [0, 0]\nsd = [1, 1]\ncorrelation = 0.5");
    JsonNode result = dowser("result", study, "--json").json();
    assertThat(result.at("/event/probability").asDouble())
        .isCloseTo(StandardNormal.cdf(-4 / Math.sqrt(3)), within(5e-4));
    assertThat(result.at("/sensitivity")).isEmpty();
  }

  @Test
  void aMixtureWeighsItsComponents() {
    Path study =
        sumUnder(
            PAIR
                + """
                prior = "mixture"
                components = [
                  { weight = 9, mean = [0, 0], sd = [0.3, 0.3] },
                  { weight = 1, mean = [2, 2], covariance = [[1, 0.2], [0.2, 1]] },
                ]
                """);
    assertThat(dowser("result", study, "--json").json().at("/event/probability").asDouble())
        .isCloseTo(0.05, within(0.002));
  }

  @Test
  void aPriorIsLearnedFromAFileAsPeopleSaveIt() {
    SplittableRandom random = new SplittableRandom(1);
    StringBuilder rows = new StringBuilder("Measured in May\nB;A;site\n");
    for (int i = 0; i < 400; i++) {
      double a = random.nextGaussian();
      rows.append((1 - a + 0.1 * random.nextGaussian() + ";" + a + ";x\n").replace('.', ','));
    }
    Cli.write(folder.resolve("seen.csv"), rows.toString());
    JsonNode result =
        dowser("result", sumUnder(PAIR + "prior = 'learned'\ndata = 'seen.csv'"), "--json").json();
    assertThat(result.at("/distribution/mean").asDouble()).isCloseTo(1, within(0.02));
    assertThat(result.at("/distribution/sd").asDouble()).isCloseTo(0.1, within(0.02));
  }

  @Test
  void aWrongPriorIsRefusedAtItsLine() {
    dowser("result", file(PAIR + "prior = 'normal'\nmean = [0, 0]\nsd = [1, 1]\ncorrelation = 1"))
        .isRefused("11", "priors.pair.correlation", "positive definite");
    dowser("result", file(PAIR + "prior = 'normal'\nmean = [90, 0]\nsd = [1, 1]"))
        .isRefused("priors.pair", "inside the bounds");
    dowser("result", file(PAIR + "prior = 'mixture'\ncomponents = [{ weight = 1, mean = [0, 0] }]"))
        .isRefused("components[1].sd", "is missing");
    dowser("result", file(PAIR + "prior = 'learned'\ndata = 'absent.csv'")).isRefused("absent.csv");
  }

  @Test
  void answersAreNullBeforeAnyResult() {
    JsonNode result = dowser("result", file("a = { low = 0, high = 1 }"), "--json").json();
    assertThat(result.get("distribution").isNull()).isTrue();
    assertThat(result.get("event").isNull()).isTrue();
  }

  private Path file(String parameters) {
    return Cli.write(
        folder.resolve("sum.toml"),
        "goal = 'distribution'\nabove = 4\n[parameters]\n" + parameters);
  }

  private Path sumUnder(String parameters) {
    Path study = file(parameters);
    StringBuilder rows = new StringBuilder("a,b,y\n");
    for (int i = 0; i < 25; i++) {
      int a = 4 * (i / 5) - 8;
      int b = 3 * (i % 5) - 6;
      rows.append(a + "," + b + "," + (a + b) + "\n");
    }
    dowser("import", study, Cli.write(folder.resolve("sums.csv"), rows.toString())).succeeds();
    return study;
  }
}
