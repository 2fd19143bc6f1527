package dev.dowser.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dowser.core.EarlierResult;
import dev.dowser.core.Journal;
import dev.dowser.core.Outcome;
import dev.dowser.core.Point;
import dev.dowser.core.RunPlan;
import dev.dowser.core.Space;
import dev.dowser.core.StopReason;
import dev.dowser.core.Study;
import dev.dowser.core.StudyBuilder;
import dev.dowser.core.Trial;
import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.core.plugin.Plugins;
import dev.dowser.core.strategy.Strategy;
import dev.dowser.core.task.Event;
import dev.dowser.core.task.Goal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** What holds for every installed strategy. This is the one module that sees them all. */
class EveryStrategyTest {
  private static final Space SQUARE = Space.builder().real("a", 0, 1).real("b", 0, 1).build();

  // Finite differences need real parameters, and their points are close together on purpose.
  static Stream<String> strategies() {
    return Strategy.all(Plugins.installed()).stream()
        .map(Strategy::name)
        .filter(name -> !name.equals("active-subspace"));
  }

  static Stream<Arguments> withEveryGoal() {
    return strategies()
        .flatMap(
            name ->
                Stream.of(Goal.MINIMIZE, Goal.DISTRIBUTION, Goal.POSTERIOR)
                    .filter(goal -> serves(name, goal))
                    .map(goal -> Arguments.of(name, goal)));
  }

  @ParameterizedTest
  @MethodSource("withEveryGoal")
  void pointsAskedTogetherOrFromSeveralProcessesAreWellApart(String strategy, Goal goal) {
    StudyBuilder builder = builder(strategy, goal, SQUARE).journal(Journal.inMemory());
    builder
        .build()
        .add(
            SQUARE.domain().spread(10, 1).rows().stream()
                .map(SQUARE::decode)
                .map(point -> new EarlierResult(point, Outcome.of(bowl(point))))
                .toList());
    List<Trial> asked = new ArrayList<>(builder.build().ask(2));
    asked.add(builder.build().ask());
    asked.add(builder.build().ask());

    List<double[]> places = asked.stream().map(trial -> trial.point().reals()).toList();
    for (int i = 1; i < places.size(); i++) {
      for (double[] other : places.subList(0, i)) {
        assertThat(Math.sqrt(SQUARE.domain().squaredDistance(places.get(i), other)))
            .isGreaterThan(0.05);
      }
    }
    assertThat(asked).noneMatch(trial -> trial.origin().chosenBy().equals("fill"));
  }

  @ParameterizedTest
  @MethodSource("strategies")
  void aConstrainedFiniteSpaceWithFailuresIsTriedOncePerPoint(String strategy) {
    Goal goal =
        Arrays.stream(Goal.values())
            .filter(each -> serves(strategy, each))
            .findFirst()
            .orElseThrow();
    Space space =
        Space.builder()
            .integer("a", 0, 2)
            .integer("b", 0, 1)
            .choice("c", "x", "y")
            .constraint("a + b <= 2")
            .build();
    Study study = builder(strategy, goal, space).noisy(false).initial(6).build();
    StopReason reason =
        study.run(
            RunPlan.budget(20),
            run -> run.trial() == 2 ? Outcome.failed("crash") : Outcome.of(bowl(run.point())));

    assertThat(reason).isEqualTo(StopReason.SPACE_USED_UP);
    assertThat(study.trials())
        .map(Trial::point)
        .hasSize(10)
        .doesNotHaveDuplicates()
        .allMatch(space::contains);
  }

  private static double bowl(Point point) {
    return Math.pow(point.real("a") - 0.3, 2) + Math.pow(point.real("b") - 0.6, 2);
  }

  private static boolean serves(String strategy, Goal goal) {
    try {
      builder(strategy, goal, SQUARE).build();
      return true;
    } catch (InvalidInputException refusal) {
      return false;
    }
  }

  private static StudyBuilder builder(String strategy, Goal goal, Space space) {
    StudyBuilder builder = Study.builder(goal, space).strategy(strategy).notes(note -> {});
    return goal == Goal.DISTRIBUTION ? builder.event(Event.above(0.5)) : builder;
  }
}
