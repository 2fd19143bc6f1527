package dev.dowser.acquisition.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.dowser.acquisition.Incumbent;
import dev.dowser.acquisition.Maximizer;
import dev.dowser.acquisition.PendingAttempt;
import dev.dowser.acquisition.Score;
import dev.dowser.core.EarlierResult;
import dev.dowser.core.Outcome;
import dev.dowser.core.Point;
import dev.dowser.core.Space;
import dev.dowser.core.Study;
import dev.dowser.core.Trial;
import dev.dowser.core.model.Predictions;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.plugin.Options;
import dev.dowser.core.plugin.Plugins;
import dev.dowser.core.strategy.Proposal;
import dev.dowser.core.strategy.Situation;
import dev.dowser.core.strategy.Strategy;
import dev.dowser.core.task.Task;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The manual's strategy, which uses exported types alone. */
class PluginStrategyTest {
  private static final String NAME = "bound-below-best";

  public static final class BoundBelowBest implements Strategy {
    @Override
    public String name() {
      return NAME;
    }

    @Override
    public String summary() {
      return "The lower confidence bound, measured from the incumbent";
    }

    @Override
    public Proposer configure(Options options, Task task) {
      Maximizer maximizer = Maximizer.of(task);
      return situation -> {
        Situation conditioned = maximizer.conditionOnPending(situation);
        double best = Incumbent.of(task, conditioned).value();
        Score score =
            points -> {
              Predictions at = conditioned.model().predict(points);
              double[] scores = new double[points.size()];
              Arrays.setAll(scores, i -> best - at.means()[i] + Math.sqrt(at.variances()[i]));
              return scores;
            };
        return maximizer.maximize(score, conditioned).map(x -> Proposal.of(x, name())).stream()
            .toList();
      };
    }
  }

  @Test
  void findsAConstrainedOptimumOfAMixedSpaceInBatches(@TempDir Path folder) throws IOException {
    Path services = Files.createDirectories(folder.resolve("META-INF/services"));
    Files.writeString(services.resolve(Strategy.class.getName()), BoundBelowBest.class.getName());
    Space space =
        Space.builder()
            .real("x", 0, 1)
            .integer("n", 1, 6)
            .choice("c", "a", "b", "c")
            .constraint("x + n <= 4.9")
            .build();
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
      Study study =
          Study.minimize(space)
              .plugins(Plugins.from(loader))
              .strategy(NAME)
              .constraint("load >= 0.5")
              .initial(9)
              .threads(1)
              .notes(note -> {})
              .build();
      for (int batch = 0; batch < 12; batch++) {
        study.ask(3).forEach(trial -> study.tell(trial.number(), simulate(trial.point())));
      }
      List<Trial> trials = study.trials();
      assertThat(trials).map(Trial::point).doesNotHaveDuplicates().allMatch(space::contains);
      assertThat(trials.subList(9, 36)).allMatch(trial -> trial.origin().chosenBy().equals(NAME));

      // Without the constraints, the optimum would be at x = 0 and n = 6.
      Point best = study.best().orElseThrow().point();
      assertThat(best.real("x")).isBetween(0.5, 0.52);
      assertThat(best.integer("n")).isEqualTo(4);
      assertThat(best.choice("c")).isEqualTo("b");
    }
  }

  @Test
  void pendingPointsSpreadABatchFurtherThanTheirExclusionZones() {
    Space line = Space.builder().real("x", 0, 1).build();
    Study study =
        Study.minimize(line)
            .surrogate(
                "gp", Map.of("length-scales", 0.2, "signal-variance", 1, "noise-variance", 0))
            .initial(1)
            .build();
    study.add(List.of(new EarlierResult(line.point(Map.of("x", 0.4)), Outcome.of(0))));
    Situation situation =
        Situation.of(study::model, 0)
            .withHistory(List.of(new PendingAttempt(Points.of(new double[] {1}))));
    Proposal next =
        new BoundBelowBest().configure(Options.NONE, study.task()).propose(situation).get(0);
    // The variance is now highest at the other end, and no longer beside the pending point.
    assertThat(next.point()[0]).isCloseTo(0, within(0.01));
  }

  @Test
  void theIncumbentIsTheBestResultOnTheModelsScale() {
    Space line = Space.builder().real("x", 0, 1).build();
    Study study = Study.maximize(line).build();
    for (double x : new double[] {0.1, 0.4, 0.6, 0.9}) {
      study.add(List.of(new EarlierResult(line.point(Map.of("x", x)), Outcome.of(x * (1.1 - x)))));
    }
    Incumbent incumbent = Incumbent.of(study.task(), Situation.of(study::model, 0));
    incumbent.point()[0] = -1;
    assertThat(incumbent.point()).containsExactly(new double[] {0.6}, within(1e-12));
    assertThat(study.model().observations().scale().toOutput(incumbent.value()))
        .isCloseTo(0.3, within(1e-4));
  }

  private static Outcome simulate(Point p) {
    double y = p.real("x") - 0.2 * p.integer("n") + (p.choice("c").equals("b") ? 0 : 0.5);
    return Outcome.of(Map.of("y", y, "load", p.real("x")));
  }
}
