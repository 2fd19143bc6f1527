package dev.dowser.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.dowser.core.Journal;
import dev.dowser.core.Outcome;
import dev.dowser.core.RunPlan;
import dev.dowser.core.Space;
import dev.dowser.core.Study;
import dev.dowser.core.StudyBuilder;
import dev.dowser.core.model.Model;
import dev.dowser.core.model.Predictions;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.plugin.Options;
import dev.dowser.core.plugin.Plugins;
import dev.dowser.core.strategy.Proposal;
import dev.dowser.core.strategy.Strategy;
import dev.dowser.core.task.Task;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The model of each output, as a program and a plugin's strategy see it. */
class NamedModelsTest {
  private static final Space SQUARE = Space.builder().real("a", 0, 1).real("b", 0, 1).build();
  private static final double[] FRESH = {0.37, 0.61};

  @Test
  void everyOutputIsModelledInItsOwnUnits() {
    Study study = Study.maximize(SQUARE).initial(30).build();
    study.run(RunPlan.budget(30), run -> simulate(run.point().reals()));
    Outcome truth = simulate(FRESH);

    Model mass = study.model("mass");
    assertThat(mass.observations().scale().toOutput(mass.means(Points.of(FRESH))[0]))
        .isCloseTo(truth.outputs().get("mass"), withinPercentage(0.1));
    assertThat(study.model("y")).isSameAs(study.model());
    Predictions curve = study.listModel("curve").predict(FRESH);
    for (int i = 0; i < 50; i++) {
      assertThat(curve.means()[i])
          .isCloseTo(
              truth.lists().get("curve").get(i),
              within(Math.min(0.01, 5 * Math.sqrt(curve.variances()[i]))));
    }
  }

  @Test
  void aStrategyGetsTheSameNamedModelsInAnyProcess(@TempDir Path folder) {
    Plugins plugins = TestPlugins.with(Strategy.class, Lightest.class, folder);
    StudyBuilder builder = Study.minimize(SQUARE).plugins(plugins).strategy("lightest").initial(5);
    Study steady = builder.build();
    steady.run(RunPlan.budget(9), run -> simulate(run.point().reals()));
    builder.journal(Journal.inMemory());
    for (int budget = 1; budget <= 9; budget++) {
      builder.build().run(RunPlan.budget(budget), run -> simulate(run.point().reals()));
    }

    assertThat(builder.build().trials()).isEqualTo(steady.trials());
    assertThat(steady.trials().get(8).point().real("a")).isLessThan(0.3);
    assertThat(steady.trials().get(8).origin().memory().keys())
        .contains("outputs/mass/observations", "outputs/curve/observations");
  }

  @Test
  void aStrategysDivisionByZeroIsAFaultAndNotALackOfAModel(@TempDir Path folder) {
    Study study =
        Study.minimize(SQUARE)
            .plugins(TestPlugins.with(Strategy.class, Faulty.class, folder))
            .strategy("faulty")
            .initial(2)
            .build();

    assertThatThrownBy(() -> study.run(4, p -> p.real("a")))
        .isExactlyInstanceOf(ArithmeticException.class);
    assertThat(study.trials()).hasSize(2);
  }

  private static Outcome simulate(double[] x) {
    double[] curve =
        IntStream.range(0, 50).mapToDouble(t -> (1 + x[0]) * Math.exp(-x[1] * t / 25)).toArray();
    return Outcome.of(x[0] * x[1]).with("mass", 1000 + 300 * x[0] + x[1]).with("curve", curve);
  }

  /** Proposes the lowest mass among a few points. */
  public static class Lightest implements Strategy {
    @Override
    public String name() {
      return "lightest";
    }

    @Override
    public String summary() {
      return "The lowest mass";
    }

    @Override
    public Proposer configure(Options options, Task task) {
      return situation -> {
        assertThat(situation.listModel("curve").components()).isNotEmpty();
        Points few = task.domain().spread(8, situation.seed());
        double[] means = situation.model("mass").means(few);
        int lowest =
            IntStream.range(0, 8).boxed().min(Comparator.comparing(i -> means[i])).orElseThrow();
        return List.of(Proposal.of(few.row(lowest), name()));
      };
    }
  }

  /** Divides by zero. */
  public static final class Faulty extends Lightest {
    @Override
    public String name() {
      return "faulty";
    }

    @Override
    public Proposer configure(Options options, Task task) {
      return situation -> List.of(Proposal.of(new double[2 / situation.pending().size()], name()));
    }
  }
}
