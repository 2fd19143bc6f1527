package dev.dowser.acquisition.score;

import static dev.dowser.acquisition.entropy.ReferenceModel.MODEL;
import static dev.dowser.acquisition.entropy.ReferenceModel.TASK;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.dowser.acquisition.Acquisition;
import dev.dowser.acquisition.Score;
import dev.dowser.acquisition.entropy.ReferenceModel;
import dev.dowser.core.model.Ensemble;
import dev.dowser.core.model.Model;
import dev.dowser.core.model.Surrogate;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.plugin.Options;
import dev.dowser.core.strategy.Situation;
import dev.dowser.core.task.Memory;
import java.util.Map;
import org.junit.jupiter.api.Test;

class AveragedScoreTest {
  private final Surrogate bound = TASK.plugins().named(Surrogate.class, "obcgp");
  private final Map<String, ?> options =
      Map.of("samples", 4, "length-scales", 0.2, "signal-variance", 0.8, "noise-variance", 0.01);
  private final Model model =
      bound
          .configure(Options.of(bound.options(), options), TASK)
          .fit(MODEL.observations(), Memory.EMPTY, 1);

  @Test
  void averagesGainsAndNotTheirLogarithms() {
    Points x = Points.of(new double[] {0.9, 0.38});
    double expected =
        model.require(Ensemble.class, "the test").members().stream()
            .mapToDouble(member -> score("ei", member).at(x)[0])
            .average()
            .orElseThrow();
    assertThat(score("ei", model).at(x)[0]).isCloseTo(expected, withinPercentage(1e-6));
    assertThat(Math.exp(score("log-ei", model).at(x)[0]))
        .isCloseTo(expected, withinPercentage(1e-6));
  }

  @Test
  void gradientsMatchDifferences() {
    ReferenceModel.checkGradient(score("ei", model), 0.9, 0.38);
    ReferenceModel.checkGradient(score("log-ei", model), 0.9, 0.38);
  }

  private static Score score(String name, Model of) {
    Acquisition rule = TASK.plugins().named(Acquisition.class, name);
    return AveragedScore.prepare(
        rule.configure(Options.of(rule.options(), Map.of("xi", 0)), TASK),
        Situation.of(() -> of, 1));
  }
}
