package dev.dowser.problems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.dowser.core.Parameter;
import dev.dowser.core.Point;
import dev.dowser.core.Problem;
import dev.dowser.core.plugin.Plugins;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BuiltInProblemsTest {
  static Problem problem(String name) {
    return Plugins.installed().named(Problem.class, name);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "branin",
        "ackley2",
        "bukin",
        "michalewicz2",
        "michalewicz10",
        "hartmann6",
        "oakley-ohagan",
        "borehole",
        "oscillator2",
        "oscillator10",
        "four-branch",
        "forrester",
        "sinusoids",
        "six-hump-camel",
        "gaussian2"
      })
  void agreesWithTheReference(String name) throws IOException {
    JsonNode reference =
        new ObjectMapper().readTree(getClass().getResourceAsStream("problems.json")).get(name);
    Problem problem = problem(name);
    List<Parameter> parameters = problem.space().parameters();
    assertThat(parameters).hasSize(reference.get("bounds").size());
    for (int row = 0; row < reference.get("y").size(); row++) {
      Map<String, Double> values = new HashMap<>();
      for (int axis = 0; axis < parameters.size(); axis++) {
        Parameter.Range range = (Parameter.Range) parameters.get(axis);
        assertThat(range.low()).isEqualTo(reference.get("bounds").get(axis).get(0).asDouble());
        assertThat(range.high()).isEqualTo(reference.get("bounds").get(axis).get(1).asDouble());
        values.put("x" + (axis + 1), reference.get("x").get(row).get(axis).asDouble());
      }
      assertThat(problem.value(problem.space().point(values)))
          .isCloseTo(
              reference.get("y").get(row).asDouble(),
              within(name.startsWith("oscillator") ? 1e-8 : 1e-12));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "branin, 0.397887",
    "ackley2, 0",
    "ackley2-shifted, 0",
    "bukin, 0",
    "michalewicz2, -1.801303",
    "hartmann6, -3.322368",
    "michalewicz10, -9.66015"
  })
  void everySolutionReachesThePublishedMinimum(String name, double minimum) {
    Problem problem = problem(name);
    assertThat(problem.optimum().orElseThrow()).isCloseTo(minimum, within(2e-6));
    assertThat(problem.solutions()).isNotEmpty();
    for (Point solution : problem.solutions()) {
      assertThat(problem.space().contains(solution)).isTrue();
      assertThat(problem.value(solution)).isCloseTo(problem.optimum().orElseThrow(), within(1e-12));
    }
  }
}
