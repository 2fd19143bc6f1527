package dev.dowser.acquisition.weighted;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dowser.acquisition.PredictOnly;
import dev.dowser.core.Prior;
import dev.dowser.core.Space;
import dev.dowser.core.Study;
import dev.dowser.core.Trial;
import dev.dowser.core.model.Model;
import dev.dowser.core.plugin.InvalidInputException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class WeightedStudiesTest {
  private static final Space PLANE =
      Space.builder().real("a", -5, 5, Prior.normal(0, 1)).real("b", 0, 1).build();

  static Stream<String> rules() {
    return Stream.of(
        "us-lw", "lcb-lw", "ivr", "ivr-iw", "ivr-lw", "ivr-bo", "ivr-lwbo", "eigf", "mi");
  }

  @ParameterizedTest
  @MethodSource("rules")
  @ValueSource(strings = "log-pdf")
  void choosesInAMixedSpace(String rule) {
    Space space =
        Space.builder()
            .real("a", 0.1, 9, Prior.lognormal(0, 0.5))
            .integer("n", 1, 4)
            .choice("c", "p", "q", "r")
            .build();
    Study study = Study.distribution(space).strategy(rule).initial(5).threads(1).build();
    study.run(6, p -> p.real("a") * p.integer("n") + p.choice("c").charAt(0));
    assertThat(study.trials().get(5).origin().chosenBy()).isEqualTo(rule);
  }

  @ParameterizedTest
  @MethodSource("rules")
  void goesOnWhenTheOutputIsConstant(String rule) {
    Study study = Study.distribution(PLANE).strategy(rule).initial(3).threads(1).build();
    study.run(6, p -> 2);
    assertThat(study.trials()).extracting(Trial::point).hasSize(6).doesNotHaveDuplicates();
  }

  @ParameterizedTest
  @ValueSource(strings = {"us-lw", "lcb-lw", "ivr-lw"})
  void threadsMakeNoDifference(String rule) {
    assertThat(trials(rule, 3)).isEqualTo(trials(rule, 1));
  }

  @ParameterizedTest
  @MethodSource("rules")
  void needsNothingOfAModelButPredictions(String rule) {
    Model bare = new PredictOnly(ReferenceExample.model("rbf"));
    double[] scores =
        ReferenceExample.score(rule, Map.of(), ReferenceExample.PEAKED, bare)
            .at(ReferenceExample.AT);
    assertThat(Arrays.stream(scores).filter(Double::isFinite).distinct()).hasSize(scores.length);
  }

  @ParameterizedTest
  @CsvSource({
    "estimator, kde, fft-kde",
    "fitter, m, em",
    "components, bik, bic",
    "weight, rwa, raw",
    "samples, many, whole number"
  })
  void namesTheFixForAWrongOption(String key, String value, String fix) {
    assertThatThrownBy(
            () -> Study.distribution(PLANE).strategy("us-lw", Map.of(key, value)).build())
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("strategy." + key, fix);
  }

  private static List<String> trials(String rule, int threads) {
    Study study = Study.distribution(PLANE).strategy(rule).initial(4).threads(threads).build();
    study.run(7, p -> Math.exp(p.real("a")) + p.real("b"));
    return study.trials().stream().map(trial -> trial.point().toString()).toList();
  }
}
