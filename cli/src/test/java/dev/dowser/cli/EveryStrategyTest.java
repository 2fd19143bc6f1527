package dev.dowser.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dowser.core.EarlierResult;
import dev.dowser.core.Evaluation;
import dev.dowser.core.Journal;
import dev.dowser.core.Objective;
import dev.dowser.core.Outcome;
import dev.dowser.core.Point;
import dev.dowser.core.RunPlan;
import dev.dowser.core.Space;
import dev.dowser.core.StopReason;
import dev.dowser.core.Study;
import dev.dowser.core.StudyBuilder;
import dev.dowser.core.Trial;
import dev.dowser.core.model.Surrogate;
import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.core.plugin.OptionType;
import dev.dowser.core.plugin.Plugins;
import dev.dowser.core.strategy.Strategy;
import dev.dowser.core.task.Event;
import dev.dowser.core.task.Goal;
import dev.dowser.core.task.Observed;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * What works together, and what is refused. This is the one module that sees every provider. A new
 * strategy, kind of study or feature needs a place in these tables.
 */
class EveryStrategyTest {
  private static final Space SQUARE = Space.builder().real("a", 0, 1).real("b", 0, 1).build();

  private static final Combinations STRATEGIES_BY_KIND =
      Combinations.of(
          """
                                                                 minimize maximize distribution event   system  posterior observed pareto  design
      bad,ei,eigf,lcb,log-ei,mi,pi,us,zoom                       works    works    works        works   works   works     works    refused  refused
      ivr,ivr-bo,ivr-iw,ivr-lw,ivr-lwbo,lcb-lw,us-lw             works    works    works        works   works   works     works    refused  refused
      lhs,random                                                 works    works    works        works   works   works     works    works    refused
      active-subspace                                            works    works    works        works   works   works     works    refused  refused
      baseline,gp-exp3,gp-hedge,lcb-ei,normal-hedge              works    works    works        works   works   works     works    works    refused
      gp-explorer                                                works    works    works        works   works   works     works    refused  refused
      kg,q-ei,q-kg,mes,pes,thompson,log-pdf                      works    works    works        works   refused works     refused  refused  refused
      boundary                                                   refused  refused  refused      works   works   refused   refused  refused  refused
      exp-int-sd,exp-int-var,max-var                             refused  refused  refused      refused refused works     refused  refused  refused
      tempered-us                                                refused  refused  refused      refused refused refused   works    refused  refused
      log-ehvi,parego                                            refused  refused  refused      refused refused refused   refused  works    refused
      robust-design                                              refused  refused  refused      refused refused refused   refused  refused  works
      """);

  private static final Combinations FEATURES_BY_KIND =
      Combinations.of(
          """
                                                    minimize maximize distribution event   system  posterior observed pareto  design
      parameter-constraint,choice,noisy,parallel    works    works    works        works   works   works     works    works    works
      failure,list,cancel,start,set,rounding        works    works    works        works   works   works     works    works    works
      constrain                                     works    works    refused      refused refused refused   works    works    refused
      patience                                      works    works    refused      refused refused refused   refused  works    refused
      target                                        works    works    refused      refused refused refused   refused  refused  refused
      above                                         refused  refused  works        works   works   refused   refused  refused  refused
      precision                                     refused  refused  refused      works   works   refused   refused  refused  refused
      threshold,bandwidth                           refused  refused  refused      refused refused works     refused  refused  refused
      observed                                      refused  refused  refused      refused refused works     works    refused  refused
      obcgp                                         works    works    refused      refused refused works     refused  refused  refused
      """);

  private static final Combinations STRATEGIES_BY_SURROGATE =
      Combinations.of(
          """
                                                 obcgp  active-subspace  predict-only
          log-ei,zoom,ivr-lw,gp-hedge            works  works            works
          kg,q-ei,q-kg,mes,pes,thompson,log-pdf  works  works            refused
          """);

  // Finite differences need real parameters, and their points are close together on purpose.
  static Stream<String> strategies() {
    return STRATEGIES_BY_KIND.rows().stream().filter(name -> !name.equals("active-subspace"));
  }

  // A parameter with scatter takes any value.
  static Stream<String> strategiesOfFiniteSpaces() {
    return strategies().filter(name -> !name.equals("robust-design"));
  }

  static Stream<Arguments> strategiesThatSpread() {
    return STRATEGIES_BY_KIND.that(true).filter(pair -> !pair.get()[0].equals("active-subspace"));
  }

  static Stream<Arguments> refusedStrategies() {
    return STRATEGIES_BY_KIND.that(false);
  }

  static Stream<Arguments> features() {
    return FEATURES_BY_KIND.all();
  }

  static Stream<Arguments> surrogates() {
    return STRATEGIES_BY_SURROGATE.all();
  }

  @Test
  void theTablesHoldEveryStrategyAndEveryGoal() {
    assertThat(STRATEGIES_BY_KIND.rows())
        .containsExactlyInAnyOrderElementsOf(
            Strategy.all(Plugins.installed()).stream().map(Strategy::name).toList());
    assertThat(FEATURES_BY_KIND.columns()).isEqualTo(STRATEGIES_BY_KIND.columns());
    assertThat(STRATEGIES_BY_KIND.columns())
        .map(kind -> builder(kind, SQUARE).build().task().goal())
        .contains(Goal.values());
  }

  @ParameterizedTest
  @MethodSource("refusedStrategies")
  void aStrategyForAnotherKindOfStudyIsRefused(String strategy, String kind) {
    assertThatThrownBy(() -> builder(kind, SQUARE).strategy(strategy).build().ask())
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll(strategy, named(kind));
  }

  @ParameterizedTest
  @MethodSource("features")
  void aFeatureWorksOrIsRefusedBeforeAnyRun(String feature, String kind, boolean works) {
    check(works, runs -> runWith(feature, kind, runs), feature, named(kind));
  }

  @ParameterizedTest
  @MethodSource("surrogates")
  void aSurrogateWorksOrIsRefusedBeforeAnyRun(
      String strategy, String surrogate, boolean works, @TempDir Path folder) {
    StudyBuilder builder =
        builder("minimize", SQUARE)
            .plugins(TestPlugins.with(Surrogate.class, TestPlugins.PredictOnly.class, folder))
            .strategy(strategy)
            .surrogate(surrogate, Map.of());
    check(
        works,
        runs -> run(builder.initial(6).build(), RunPlan.budget(7), runs),
        strategy,
        surrogate);
  }

  @ParameterizedTest
  @MethodSource("strategies")
  void aBatchIsChosenPastTheLimitsOfExactModels(String strategy) {
    String kind = STRATEGIES_BY_KIND.firstThatWorks(strategy);
    Study study =
        builder(kind, SQUARE)
            .strategy(strategy)
            .surrogate(
                strategy.equals("ei") ? "obcgp" : "gp",
                Map.of("exact-limit", 20, "training-limit", 15))
            .build();
    study.add(
        SQUARE.domain().spread(40, 1).rows().stream()
            .map(SQUARE::decode)
            .map(point -> new EarlierResult(point, simulate(point)))
            .toList());
    assertThat(study.ask(2))
        .hasSize(2)
        .noneMatch(trial -> trial.origin().chosenBy().equals("fill"));
  }

  @Test
  void finiteDifferencesServeEveryKindOfStudyThatTheTableSays() {
    STRATEGIES_BY_KIND
        .that(true)
        .map(Arguments::get)
        .filter(pair -> pair[0].equals("active-subspace"))
        .forEach(
            pair ->
                check(
                    true,
                    runs ->
                        run(
                            builder(pair[1].toString(), SQUARE)
                                .strategy("active-subspace")
                                .initial(6)
                                .build(),
                            RunPlan.budget(7),
                            runs)));
  }

  @Test
  void finiteDifferencesAreRefusedIfRoundingLosesThemAndWaitWhileAValueIsHeld() {
    Study study = builder("distribution", SQUARE).strategy("active-subspace").initial(2).build();
    assertThatThrownBy(() -> study.run(RunPlan.budget(5), new Rounded()))
        .hasMessageContainingAll("strategy.step", "rounds");
    study.run(2, EveryStrategyTest::bowl);
    assertThat(study.ask(1, Map.of("a", 0.7)).get(0).point().real("a")).isEqualTo(0.7);
  }

  @Test
  void finiteDifferencesAreRefusedInAFiniteSpace() {
    Space integers = Space.builder().integer("a", 0, 9).integer("b", 0, 9).build();
    assertThatThrownBy(() -> builder("distribution", integers).strategy("active-subspace").build())
        .hasMessageContainingAll("active-subspace", "real number");
  }

  @ParameterizedTest
  @MethodSource("strategiesThatSpread")
  void pointsAskedTogetherOrFromSeveralProcessesAreWellApart(String strategy, String kind) {
    StudyBuilder builder = builder(kind, SQUARE).strategy(strategy).journal(Journal.inMemory());
    builder
        .build()
        .add(
            SQUARE.domain().spread(10, 1).rows().stream()
                .map(SQUARE::decode)
                .map(point -> new EarlierResult(point, simulate(point)))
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
  void aHeldParameterKeepsItsValueAndACancelledTrialIsPassedOver(String strategy) {
    Study study =
        builder(STRATEGIES_BY_KIND.firstThatWorks(strategy), SQUARE)
            .strategy(strategy)
            .constraint("a + b <= 1.2")
            .build();
    study.add(
        study.space().domain().spread(10, 1).rows().stream()
            .map(SQUARE::decode)
            .map(point -> new EarlierResult(point, simulate(point)))
            .toList());
    List<Trial> asked = new ArrayList<>(study.ask(2, Map.of("a", 0.7)));
    study.cancel(3, 11);
    asked.addAll(study.ask(1, Map.of("a", 0.7)));

    assertThat(asked)
        .hasSize(3)
        .noneMatch(trial -> trial.origin().chosenBy().equals("fill"))
        .map(Trial::point)
        .allMatch(point -> point.real("a") == 0.7 && study.space().contains(point));
  }

  @ParameterizedTest
  @MethodSource("strategiesOfFiniteSpaces")
  void aConstrainedFiniteSpaceWithFailuresIsTriedOncePerPoint(String strategy) {
    String kind = STRATEGIES_BY_KIND.firstThatWorks(strategy);
    Space space =
        Space.builder()
            .integer("a", 0, 2)
            .integer("b", 0, 1)
            .choice("c", "x", "y")
            .constraint("a + b <= 2")
            .build();
    Study study = builder(kind, space).strategy(strategy).noisy(false).initial(6).build();
    StopReason reason =
        study.run(
            RunPlan.budget(20),
            run -> run.trial() == 2 ? Outcome.failed("crash") : simulate(run.point()));

    assertThat(reason).isEqualTo(StopReason.SPACE_USED_UP);
    assertThat(study.trials())
        .map(Trial::point)
        .hasSize(10)
        .doesNotHaveDuplicates()
        .allMatch(space::contains);
  }

  private static final class Rounded implements Objective {
    @Override
    public Outcome evaluate(Evaluation run) {
      assertThat(run.point().real("a")).isEqualTo(Math.rint(100 * run.point().real("a")) / 100);
      return simulate(run.point());
    }

    @Override
    public Map<String, DoubleUnaryOperator> rounding() {
      return Map.of("a", a -> Math.rint(100 * a) / 100);
    }
  }

  private static double bowl(Point point) {
    return Math.pow(point.real("a") - 0.3, 2) + Math.pow(point.real("b") - 0.6, 2);
  }

  private static void check(boolean works, Function<AtomicInteger, Study> run, String... names) {
    AtomicInteger runs = new AtomicInteger();
    if (works) {
      List<Trial> trials = run.apply(runs).trials();
      assertThat(trials.get(trials.size() - 1).status()).isEqualTo(Trial.Status.DONE);
      assertThat(trials.get(trials.size() - 1).origin().chosenBy()).isNotIn("initial", "fill");
    } else {
      assertThatThrownBy(() -> run.apply(runs))
          .isInstanceOf(InvalidInputException.class)
          .hasMessageContainingAll(names);
      assertThat(runs).hasValue(0);
    }
  }

  private static Study runWith(String feature, String kind, AtomicInteger runs) {
    Space mixed = Space.builder().real("a", 0, 1).real("b", 0, 1).choice("c", "x", "y").build();
    StudyBuilder builder = builder(kind, feature.equals("choice") ? mixed : SQUARE).initial(6);
    RunPlan plan = RunPlan.budget(9);
    switch (feature) {
      case "parameter-constraint" -> builder.constraint("a + b <= 1.5");
      case "noisy" -> builder.noisy(true);
      case "parallel" -> plan.parallel(2);
      case "constrain" -> builder.constraint("sum <= 1.5");
      case "target" -> plan.target(kind.equals("maximize") ? 9 : -9);
      case "patience" -> plan.patience(9);
      case "precision" -> plan.precision(0.001);
      case "above" -> builder.event(Event.above(0.4));
      case "threshold" -> builder.threshold(0.1);
      case "bandwidth" -> builder.bandwidth(0.1);
      case "start" -> builder.start(Map.of("a", 0.1, "b", 0.2)).start(Map.of("b", 0.7));
      case "observed" -> builder.observed(Observed.of("difference", 0).sd(0.2));
      case "obcgp" -> builder.surrogate("obcgp", Map.of());
      default -> {}
    }
    Study study = builder.build();
    switch (feature) {
      case "failure" -> study.tell(study.ask().number(), Outcome.failed("crash"));
      case "cancel" -> study.cancel(study.ask().number());
      case "set" ->
          study.ask(1, Map.of("a", 0.1)).forEach(t -> study.tell(t.number(), simulate(t.point())));
      case "rounding" -> study.run(plan, new Rounded());
      case "list" -> {
        Trial trial = study.ask();
        study.tell(trial.number(), simulate(trial.point()).with("more", new double[] {1, 2}));
      }
      default -> {}
    }
    return run(study, plan, runs);
  }

  private static Study run(Study study, RunPlan plan, AtomicInteger runs) {
    study.run(
        plan,
        run -> {
          runs.incrementAndGet();
          return simulate(run.point());
        });
    return study;
  }

  private static Outcome simulate(Point point) {
    return Outcome.of(bowl(point))
        .with("bowl", bowl(point))
        .with("sum", point.real("a") + point.real("b"))
        .with("difference", point.real("a") - point.real("b"))
        .with("pair", new double[] {bowl(point), Math.sin(3 * point.real("a"))});
  }

  /** What a refusal calls a kind of study. */
  private static String named(String kind) {
    return switch (kind) {
      case "event", "system" -> "distribution";
      case "observed" -> "posterior";
      case "design" -> "minimize";
      default -> kind;
    };
  }

  private static StudyBuilder builder(String kind, Space space) {
    StudyBuilder builder =
        switch (kind) {
          case "event" -> Study.distribution(space).event(Event.above(0.5));
          case "system" ->
              Study.distribution(space).event("y > 0.5 or (sum > 1.5 and difference < a / 4)");
          case "observed" ->
              Study.posterior(space).observed(Observed.of("pair", 0.1, 0.8).sd(0.3)).initial(6);
          case "design" ->
              Study.minimize(space).scatter("b", 0.1).constraint("P(sum > 1.1) <= 0.01");
          case "pareto" -> Study.pareto(space).minimize("bowl").maximize("sum");
          default -> Study.builder(OptionType.oneOf(Goal.class).read(kind), space);
        };
    return builder.notes(note -> {});
  }
}
