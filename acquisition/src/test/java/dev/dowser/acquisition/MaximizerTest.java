package dev.dowser.acquisition;

import static dev.dowser.acquisition.Studies.cube;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.dowser.acquisition.candidate.ExclusionZones;
import dev.dowser.acquisition.candidate.LocalPenalization;
import dev.dowser.core.EarlierResult;
import dev.dowser.core.Outcome;
import dev.dowser.core.Space;
import dev.dowser.core.Study;
import dev.dowser.core.model.Feasibility;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.numerics.SmoothFunction;
import dev.dowser.core.plugin.Options;
import dev.dowser.core.strategy.Situation;
import dev.dowser.core.strategy.Strategy;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class MaximizerTest {
  private static final double[] MAXIMUM = {0.61, 0.27, 0.83};

  /** A narrow peak at the maximum, in any units. */
  private record Peak(Kind kind, double unit, boolean hasGradient) implements Score {
    @Override
    public double[] at(Points candidates) {
      return candidates.rows().stream().mapToDouble(x -> height(x, new double[3])).toArray();
    }

    @Override
    public Optional<SmoothFunction> smooth() {
      return hasGradient ? Optional.of(this::height) : Optional.empty();
    }

    private double height(double[] x, double[] gradient) {
      double spread = 1;
      for (int axis = 0; axis < 3; axis++) {
        spread += 50 * (axis + 1) * Math.pow(x[axis] - MAXIMUM[axis], 2);
      }
      for (int axis = 0; axis < 3; axis++) {
        gradient[axis] = -unit * 100 * (axis + 1) * (x[axis] - MAXIMUM[axis]) / (spread * spread);
      }
      return unit / spread;
    }
  }

  @ParameterizedTest
  @CsvSource({
    "GAIN, 1e-200, true, 1e-5",
    "GAIN, 1e200, true, 1e-5",
    "SIGNED, 1e-12, true, 1e-6",
    "SIGNED, 1e12, true, 1e-6",
    "LOG_GAIN, 1, true, 1e-5",
    "SIGNED, 1, false, 1e-3"
  })
  void findsTheMaximumWhateverTheUnits(Score.Kind kind, double unit, boolean smooth, double error) {
    assertThat(maximize(cube(3).build(), new Peak(kind, unit, smooth)))
        .containsExactly(MAXIMUM, within(error));
  }

  @Test
  void findsTheBestValuesOfAMixedSpace() {
    Space space =
        Space.builder().real("x", 0, 1).integer("n", 0, 9999).choice("c", "a", "b", "c").build();
    double[] found = maximize(space, new Peak(Score.Kind.GAIN, 1, true));

    assertThat(found[0]).isCloseTo(MAXIMUM[0], within(1e-5));
    assertThat(space.decode(found).integer("n")).isBetween(2699, 2700);
    assertThat(space.decode(found).choice("c")).isEqualTo("c");
  }

  @Test
  void findsTheMaximumOnTheEdgeOfAConstraint() {
    // By Lagrange, the coordinates give way in the proportions 1 : 1/2.
    assertThat(
            maximize(
                cube(3).constraint("x0 + x1 <= 0.73").build(), new Peak(Score.Kind.GAIN, 1, true)))
        .containsExactly(new double[] {0.51, 0.22, 0.83}, within(1e-4));
  }

  @ParameterizedTest
  @EnumSource(Score.Kind.class)
  void theFeasibilityWeightedScoreHasTheGradientOfItsValues(Score.Kind kind) {
    Study study = Study.minimize(cube(3).build()).constraint("y >= 0.3").build();
    study.add(Studies.results(study.space(), 8, Studies::bowl));
    Situation situation =
        Situation.of(study::model, 0).withHistory(List.of(new PendingAttempt(Points.of(MAXIMUM))));
    Feasibility chance =
        new LocalPenalization(study.feasibility(), new ExclusionZones(study.task(), situation));
    FeasibilityWeighted objective =
        new FeasibilityWeighted(
            new Peak(kind, 3, true), chance, new double[] {0, 1, 2}, new double[3]);
    double[] gradient = new double[3];
    objective.smooth().orElseThrow().value(new double[] {0.5, 0.3, 0.7}, gradient);
    double[] sides =
        objective.at(Points.of(new double[] {0.50001, 0.3, 0.7}, new double[] {0.49999, 0.3, 0.7}));

    assertThat(gradient[0]).isCloseTo((sides[0] - sides[1]) / 2e-5, within(1e-4));
  }

  @Test
  void aModelWithoutCapabilitiesStillKeepsClearOfPendingPoints() {
    Study study = informed(cube(2).build());
    Strategy.Proposer proposer =
        Strategy.named(study.task().plugins(), "lcb").configure(Options.NONE, study.task());
    Situation situation = Situation.of(() -> new PredictOnly(study.model()), 0);
    double[] first = proposer.propose(situation).get(0).point();
    double[] second =
        proposer
            .propose(situation.withHistory(List.of(new PendingAttempt(Points.of(first)))))
            .get(0)
            .point();

    assertThat(study.space().domain().squaredDistance(first, second)).isGreaterThan(0.1 * 0.1);
  }

  @Test
  void underNoiseTheIncumbentIsNotTheLuckiestResult() {
    Space space = cube(1).build();
    Study study = Study.minimize(space).surrogate("gp", Map.of("noise-variance", 0.01)).build();
    study.add(Studies.results(space, 40, Studies::bowl));
    study.add(List.of(new EarlierResult(space.point(Map.of("x0", 0.7)), Outcome.of(-0.05))));

    assertThat(Incumbent.of(study.task(), Situation.of(study::model, 0)).point()[0])
        .isCloseTo(0.3, within(0.1));
  }

  private static double[] maximize(Space space, Score score) {
    Study study = informed(space);
    return Maximizer.of(study.task()).maximize(score, Situation.of(study::model, 0)).orElseThrow();
  }

  private static Study informed(Space space) {
    Study study = Study.minimize(space).build();
    study.add(Studies.results(space, 8, point -> space.encode(point)[0]));
    return study;
  }
}
