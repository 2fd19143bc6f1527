package dev.dowser.acquisition.lookahead;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dowser.core.Outcome;
import dev.dowser.core.Point;
import dev.dowser.core.Space;
import dev.dowser.core.Study;
import dev.dowser.core.StudyBuilder;
import dev.dowser.core.Trial;
import dev.dowser.core.model.Moments;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BatchStudyTest {
  private static final Space LINE = Space.builder().real("x", 0, 1).build();

  @ParameterizedTest
  @ValueSource(strings = {"q-ei", "q-kg"})
  void learnsWhereRunsFail(String rule) {
    Study study =
        run(
            Study.minimize(LINE),
            rule,
            10,
            p -> Outcome.of(p.real("x") > 0.8 ? Double.NaN : -p.real("x")));
    assertThat(study.best().orElseThrow().point().real("x")).isGreaterThan(0.75);
    assertThat(study.trials().stream().filter(t -> t.status() == Trial.Status.FAILED))
        .hasSizeLessThan(14);
  }

  @ParameterizedTest
  @ValueSource(strings = {"q-ei", "q-kg"})
  void seeksFeasibilityAndThenItsEdge(String rule) {
    Study study =
        run(
            Study.minimize(LINE).constraint("c >= 0.95"),
            rule,
            5,
            p -> Outcome.of(Map.of("y", p.real("x"), "c", p.real("x"))));
    assertThat(study.best().orElseThrow().point().real("x")).isBetween(0.95, 0.96);
  }

  @ParameterizedTest
  @ValueSource(strings = {"q-ei", "q-kg"})
  void climbsAlongAConstraintOnParameters(String rule) {
    Space triangle =
        Space.builder().real("a", 0, 1).real("b", 0, 1).constraint("a + b <= 1").build();
    Study study =
        run(Study.maximize(triangle), rule, 5, p -> Outcome.of(p.real("a") * p.real("b")));
    assertThat(study.trials()).allMatch(trial -> triangle.contains(trial.point()));
    Moments atOptimum = study.predict(List.of(triangle.point(Map.of("a", 0.5, "b", 0.5)))).get(0);
    assertThat(atOptimum.mean()).isBetween(0.249, 0.251);
    // The knowledge gradient has no reason to run a point that it already knows to be best.
    assertThat(study.best().orElseThrow().value()).isGreaterThan(rule.equals("q-ei") ? 0.249 : 0.2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"q-ei", "q-kg"})
  void usesUpAFiniteSpaceWithoutRepeats(String rule) {
    Space nine = Space.builder().integer("n", 1, 3).choice("kind", "a", "b", "c").build();
    Study study = run(Study.minimize(nine), rule, 3, p -> Outcome.of(p.integer("n")));
    assertThat(study.trials().stream().map(Trial::point)).hasSize(9).doesNotHaveDuplicates();
    assertThat(study.trials().subList(4, 9)).allMatch(t -> t.origin().chosenBy().equals(rule));
  }

  @ParameterizedTest
  @ValueSource(strings = {"q-ei", "q-kg"})
  void keepsAwayFromPendingPoints(String rule) {
    Study study = run(Study.minimize(LINE), rule, 1, p -> Outcome.of(Math.sin(12 * p.real("x"))));
    double[] asked =
        List.of(study.ask(), study.ask(), study.ask()).stream()
            .mapToDouble(trial -> trial.point().real("x"))
            .sorted()
            .toArray();
    assertThat(Math.min(asked[1] - asked[0], asked[2] - asked[1])).isGreaterThan(0.03);
  }

  private static Study run(
      StudyBuilder builder, String rule, int rounds, Function<Point, Outcome> simulator) {
    Study study =
        builder.strategy(rule, Map.of("starts", 2)).initial(4).threads(1).notes(note -> {}).build();
    for (int round = 0; round < rounds; round++) {
      study.ask(4).forEach(trial -> study.tell(trial.number(), simulator.apply(trial.point())));
    }
    return study;
  }
}
