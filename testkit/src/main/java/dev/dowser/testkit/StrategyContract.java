package dev.dowser.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.dowser.core.Journal;
import dev.dowser.core.Outcome;
import dev.dowser.core.Space;
import dev.dowser.core.Study;
import dev.dowser.core.StudyBuilder;
import dev.dowser.core.Trial;
import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.core.strategy.Strategy;
import dev.dowser.core.task.Event;
import dev.dowser.core.task.Observed;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;

/** Contract tests for a {@link Strategy}, in real studies. */
public abstract class StrategyContract extends ProviderContract {
  static final int INITIAL = 8;

  /** Tests the installed strategy of this name. */
  protected StrategyContract(String name) {
    super(name, plugins -> Strategy.named(plugins, name));
  }

  /**
   * Starts a study that suits the strategy. By default it has the surrogate "gp", and the first
   * goal that the strategy accepts: the minimum, an event, a posterior from a discrepancy, the
   * front of y and z, the minimum with an uncertain input, or a posterior from observed data.
   * Outputs run from 1 to 5.
   */
  protected StudyBuilder study(Space space) {
    for (StudyBuilder study :
        List.of(
            Study.minimize(space),
            Study.distribution(space).event(Event.above(3.5)),
            Study.posterior(space),
            Study.pareto(space).minimize("y").maximize("z"),
            Study.minimize(space).uncertain(Space.builder().real("uncertain", 0, 1).build()))) {
      try {
        study.plugins(PLUGINS).strategy(name, options()).build();
        return study;
      } catch (InvalidInputException refusal) {
        assertTrue(refusal.key().isPresent(), "a refusal names the setting at fault");
      }
    }
    return Study.posterior(space).observed(Observed.of("y", 2.5).sd(0.5));
  }

  /** With integers, choices and a constraint, points asked for together are valid and distinct. */
  @Test
  public void proposesValidPointsBesidePendingOnes() {
    Study study = Fixtures.unlessRefused(configured(Fixtures.MIXED)::build);
    run(study, INITIAL, Fixtures::testFunction);
    study.ask(2);
    study.ask();
    List<Trial> asked = study.trials().subList(INITIAL, INITIAL + 3);
    assertEquals(3, asked.stream().map(Trial::point).distinct().count(), "distinct points");
    for (Trial trial : asked) {
      assertTrue(Fixtures.MIXED.contains(trial.point()), trial + " is valid");
      assertNotEquals("fill", trial.origin().chosenBy(), "the strategy had a point to offer");
    }
  }

  /** A study that is reopened, on more threads, goes on as one that never stopped. */
  @Test
  public void keepsItsStateInTheTrials() {
    Study uninterrupted = configured(Fixtures.SQUARE).build();
    run(uninterrupted, INITIAL + 2, Fixtures::testFunction);
    Journal journal = Journal.inMemory();
    run(configured(Fixtures.SQUARE).journal(journal).build(), INITIAL + 1, Fixtures::testFunction);
    Study resumed = configured(Fixtures.SQUARE).journal(journal).threads(3).build();
    run(resumed, 1, Fixtures::testFunction);
    assertEquals(uninterrupted.trials(), resumed.trials());
  }

  /** Equal results and failed runs do not stop it. */
  @Test
  public void goesOnThroughFlatAndFailedRuns() {
    Study study = configured(Fixtures.SQUARE).build();
    run(study, INITIAL, x -> x[0] > 0.7 ? Double.NaN : 2);
    assertTrue(Fixtures.SQUARE.contains(study.ask().point()), "the next point is valid");
  }

  StudyBuilder configured(Space space) {
    return study(space)
        .plugins(PLUGINS)
        .strategy(name, options())
        .initial(INITIAL)
        .threads(1)
        .notes(note -> {});
  }

  static void run(Study study, int trials, ToDoubleFunction<double[]> function) {
    for (int i = 0; i < trials; i++) {
      Trial trial = study.ask();
      double[] x = study.space().encode(trial.point());
      double y = function.applyAsDouble(x);
      study.tell(
          trial.number(),
          study.task().objectives().isEmpty()
              ? Outcome.of(y)
              : Outcome.of(Map.of("y", y, "z", 1 + 4 * x[1])));
    }
  }
}
