package dev.dowser.portfolio.strategy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.dowser.core.Space;
import dev.dowser.core.Study;
import dev.dowser.core.model.Model;
import dev.dowser.core.model.Observations;
import dev.dowser.core.model.OutputScale;
import dev.dowser.core.model.Predictions;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.plugin.Options;
import dev.dowser.core.strategy.Attempt;
import dev.dowser.core.strategy.Proposal;
import dev.dowser.core.strategy.Situation;
import dev.dowser.core.task.Goal;
import dev.dowser.core.task.Memory;
import dev.dowser.core.task.Task;
import dev.dowser.portfolio.Portfolio;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Three members always nominate 0.1, 0.5 and 0.9, the outputs seen range from 0 to 10, and the
 * model's predictions follow a script. The expected chances were computed with NumPy and SciPy,
 * from the published algorithms.
 */
class WorkedStepsTest {
  private static final double[][] MEANS = {{2, 5, 8}, {1, 3, 9}, {0.8, 1.5, 7}, {0.2, 4, 8}};
  private static final double[][] SDS = {{1, 3, 2}, {1, 1, 2}, {0.5, 1, 1.5}, {0.4, 1, 1}};

  static Stream<Arguments> cases() {
    return Stream.of(
        expect("gp-hedge", Map.of(), 1, 0.612426525, 0.319714681, 0.067858793),
        expect("gp-hedge", Map.of("eta", 2, "kappa", 1), 0.5, 0.629153427, 0.303194693, 0.06765188),
        expect("gp-exp3", Map.of(), 1, 0.342008765, 0.280013094, 0.377978141),
        expect("gp-exp3", Map.of("gamma", 0.3), 1, 0.407796825, 0.316616916, 0.275586259),
        expect("gp-explorer", Map.of(), 1, 0.365115984, 0.319653068, 0.315230948),
        expect(
            "gp-explorer",
            Map.of("warm-up", 2, "fraction", 0.2),
            0.9,
            0.365970885,
            0.317014558,
            0.317014558),
        expect("normal-hedge", Map.of(), 1, 1, 0, 0),
        expect("normal-hedge", Map.of("kappa", 2), 1, 0.798293844, 0.201706156, 0.000000000),
        expect("baseline", Map.of(), 1, 1 / 3.0, 1 / 3.0, 1 / 3.0));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void chancesAfterThreeRoundsInAnyUnitsAndSign(
      String name, Map<String, ?> options, double forgetting, double[] expected) {
    for (double unit : new double[] {1, 1e-12, 1e12, -3}) {
      ScriptedRun run = new ScriptedRun(name, options, forgetting, 3, unit);
      for (int chosen : new int[] {1, 0, 0}) {
        run.draw(chosen);
        run.finish(run.history.size() - 1, OptionalDouble.of(1));
      }
      assertThat(run.chances()).containsExactly(expected, within(1e-8));
    }
  }

  @Test
  void pendingTrialsAreRewardedOnceEachWhenTheyEnd() {
    ScriptedRun run = new ScriptedRun("gp-exp3", Map.of(), 1, 3, 1);
    run.draw(0);
    run.draw(2);
    assertThat(run.chances()).containsExactly(softmax(0, 0, 0), within(1e-12));
    run.finish(1, OptionalDouble.of(1));
    assertThat(run.chances()).containsExactly(softmax(0, 0, -0.9), within(1e-12));
    run.draw(1);
    run.finish(0, OptionalDouble.of(1));
    assertThat(run.chances()).containsExactly(softmax(-0.08, 0, -0.9), within(1e-12));
  }

  @Test
  void aFailedRunCountsAsTheWorst() {
    ScriptedRun run = new ScriptedRun("gp-hedge", Map.of(), 1, 3, 1);
    run.draw(0);
    run.finish(0, OptionalDouble.empty());
    assertThat(run.chances()).containsExactly(softmax(-1, -0.3, -0.9), within(1e-12));
  }

  @Test
  void lcbEiExploresByTheShareOfVarianceLeft() {
    double left = (1 + 9 + 4) / 3.0 / 25;
    assertThat(new ScriptedRun("lcb-ei", Map.of("points", 4096), 1, 2, 1).chances())
        .containsExactly(new double[] {left, 1 - left}, within(1e-3));
  }

  @Test
  void membersAreDrawnByTheirChances() {
    ScriptedRun run = new ScriptedRun("gp-hedge", Map.of("eta", 2), 1, 3, 1);
    run.draw(0);
    run.finish(0, OptionalDouble.of(1));
    double[] shares = new double[3];
    LongStream.range(0, 2000)
        .forEach(seed -> shares[Integer.parseInt(run.propose(seed).chosenBy())] += 1 / 2000.0);
    assertThat(shares).containsExactly(softmax(-0.2, -0.6, -1.8), within(0.03));
  }

  private static Arguments expect(
      String name, Map<String, ?> options, double forgetting, double... chances) {
    return Arguments.of(name, options, forgetting, chances);
  }

  private static double[] softmax(double... gains) {
    double sum = Arrays.stream(gains).map(Math::exp).sum();
    return Arrays.stream(gains).map(gain -> Math.exp(gain) / sum).toArray();
  }

  private static final class ScriptedRun {
    final List<RecordedAttempt> history = new ArrayList<>();
    private final PortfolioProposer proposer;
    private final double unit;
    private int finished;

    ScriptedRun(String name, Map<String, ?> options, double forgetting, int size, double unit) {
      this.unit = unit;
      Space space = Space.builder().real("x", 0, 1).build();
      Task task = Study.builder(unit > 0 ? Goal.POSTERIOR : Goal.MAXIMIZE, space).build().task();
      Portfolio portfolio = task.plugins().named(Portfolio.class, name);
      List<Member> members =
          IntStream.range(0, size)
              .mapToObj(
                  k ->
                      new Member(
                          "" + k, s -> List.of(Proposal.of(new double[] {0.1 + 0.4 * k}, ""))))
              .toList();
      Options given = Options.of(portfolio.options(), options);
      proposer =
          new PortfolioProposer(
              portfolio, portfolio.configure(given, task, size), members, forgetting, task);
    }

    Proposal propose(long seed) {
      Memory last = history.isEmpty() ? Memory.EMPTY : history.get(history.size() - 1).memory();
      Model model = new ScriptedModel(finished, unit);
      return proposer
          .propose(Situation.of(() -> model, seed).withHistory(history).withMemory(last))
          .get(0);
    }

    double[] chances() {
      return propose(0).probabilities().values().stream().mapToDouble(p -> p).toArray();
    }

    void draw(int member) {
      Proposal proposal =
          LongStream.range(0, 1000)
              .mapToObj(this::propose)
              .filter(each -> each.chosenBy().equals("" + member))
              .findFirst()
              .orElseThrow();
      history.add(new RecordedAttempt(proposal, OptionalDouble.empty(), true));
    }

    void finish(int trial, OptionalDouble output) {
      history.set(trial, new RecordedAttempt(history.get(trial).proposal(), output, false));
      finished++;
    }
  }

  private record RecordedAttempt(Proposal proposal, OptionalDouble output, boolean isPending)
      implements Attempt {
    @Override
    public double[] point() {
      return proposal.point();
    }

    @Override
    public Memory memory() {
      return proposal.memory();
    }
  }

  // Its scale moves at each step, as a real model's does.
  private record ScriptedModel(int step, double unit) implements Model {
    @Override
    public Observations observations() {
      return Observations.of(
          Points.ofColumns(new double[] {0, 1}),
          new double[] {100 * unit, 110 * unit},
          OutputScale.linear((100 + step) * unit, (2 + step) * unit));
    }

    @Override
    public Predictions predict(Points points) {
      double[] x = points.column(0);
      double[] means = new double[x.length];
      double[] variances = new double[x.length];
      for (int i = 0; i < x.length; i++) {
        boolean outside = x[i] > 1;
        means[i] = outside ? 0 : (MEANS[step][(int) (3 * x[i])] - step) / (2 + step);
        variances[i] = Math.pow((outside ? 5 : SDS[step][(int) (3 * x[i])]) / (2 + step), 2);
      }
      return new Predictions(means, variances);
    }

    @Override
    public double noiseVariance(double[] x) {
      return 0.1;
    }
  }
}
