package dev.dowser.acquisition.entropy;

import static dev.dowser.acquisition.entropy.ReferenceModel.MODEL;
import static dev.dowser.acquisition.entropy.ReferenceModel.TASK;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.dowser.acquisition.Acquisition;
import dev.dowser.acquisition.Score;
import dev.dowser.core.model.JointCovariance;
import dev.dowser.core.model.PathSampling;
import dev.dowser.core.model.Predictions;
import dev.dowser.core.numerics.Designs;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.numerics.Seeds;
import dev.dowser.core.plugin.Options;
import dev.dowser.core.strategy.Situation;
import dev.dowser.core.strategy.Strategy;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.analysis.integration.SimpsonIntegrator;
import org.apache.commons.math3.distribution.MultivariateNormalDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EntropyRulesTest {
  private static final JointCovariance JOINT = MODEL.require(JointCovariance.class, "the test");
  private static final Situation SITUATION = Situation.of(() -> MODEL, 3);

  @ParameterizedTest
  @ValueSource(doubles = {-2, -0.3, 0.4, 1.5})
  void mesIsTheEntropyThatTruncationRemoves(double minimum) {
    NormalDistribution before = new NormalDistribution(0.2, 0.7);
    double mass = 1 - before.cumulativeProbability(minimum);
    double after =
        new SimpsonIntegrator()
            .integrate(
                100_000,
                y -> -before.density(y) / mass * Math.log(before.density(y) / mass),
                minimum,
                8);
    double expected = Math.log(2 * Math.PI * Math.E * 0.49) / 2 - after;
    assertThat(MaxValueEntropySearch.information(0.2, 0.49, new double[] {minimum}).value())
        .isCloseTo(expected, within(1e-6));
  }

  @Test
  void expectationPropagationMatchesRejectionSampling() {
    double[][] othersThenOptimum = {{0.95, 0.62}, {0.98, 0.2}, {0.82, 0.55}, {1, 0}, {0.92, 0.35}};
    ConditionedOnOptimum conditioned =
        new ConditionedOnOptimum(MODEL, JOINT, Points.of(othersThenOptimum));
    for (double[] x : new double[][] {{0.87, 0.13}, {1, 0.45}, {1, 0.9}, {0.4, 0.3}}) {
      Points all = Points.of(othersThenOptimum).plus(Points.of(x));
      MultivariateNormalDistribution belief =
          new MultivariateNormalDistribution(
              new MersenneTwister(1),
              MODEL.means(all),
              symmetric(JOINT.covarianceWith(all).at(all)));
      SummaryStatistics kept = new SummaryStatistics();
      while (kept.getN() < 40_000) {
        double[] f = belief.sample();
        if (Arrays.stream(f).allMatch(value -> value >= f[4])) {
          kept.addValue(f[5]);
        }
      }
      Predictions own = MODEL.predict(Points.of(x));
      double variance = own.variances()[0];
      double lost =
          conditioned.at(own.means()[0], variance, conditioned.nodes().at(x), 0.01).varianceLost();
      assertThat(variance - lost).isCloseTo(kept.getVariance(), within(0.04 * variance));
      double information = new OptimumInformation(MODEL, List.of(conditioned)).at(Points.of(x))[0];
      assertThat(information)
          .isCloseTo(Math.log((variance + 0.01) / (kept.getVariance() + 0.01)) / 2, within(0.03));
    }
  }

  @Test
  void gradientsMatchDifferences() {
    for (Acquisition rule : List.of(new PredictiveEntropySearch(), new MaxValueEntropySearch())) {
      Score score = rule.configure(Options.NONE, TASK).prepare(SITUATION);
      ReferenceModel.checkGradient(score, 0.87, 0.13);
      ReferenceModel.checkGradient(score, 0.93, 0.41);
      ReferenceModel.checkGradient(score, 0.8, 0.9);
    }
  }

  @Test
  void sampledOptimaAreAsLowAsADenseSearchFinds() {
    List<SampledOptima.Optimum> optima = new SampledOptima(TASK, SITUATION).draw(8, "the test");
    for (int i = 0; i < optima.size(); i++) {
      double lowest = lowest(path(Seeds.derive(SITUATION.seed(), "path", i)));
      assertThat(optima.get(i).value()).isBetween(lowest - 0.1, lowest + 1e-3);
    }
  }

  @Test
  void thompsonProposesTheMinimumOfItsDraw() {
    Strategy.Proposer thompson =
        Strategy.named(TASK.plugins(), "thompson").configure(Options.NONE, TASK);
    for (long seed = 0; seed < 4; seed++) {
      double[] x = thompson.propose(SITUATION.withSeed(seed)).get(0).point();
      PathSampling.Path path = path(Seeds.derive(seed, "path"));
      assertThat(path.values(Points.of(x))[0]).isLessThanOrEqualTo(lowest(path));
    }
  }

  private static PathSampling.Path path(long seed) {
    return MODEL.require(PathSampling.class, "the test").samplePath(seed);
  }

  private static double lowest(PathSampling.Path path) {
    return Arrays.stream(path.values(Designs.sobol(8192, 2, 9))).min().orElseThrow();
  }

  private static double[][] symmetric(double[][] matrix) {
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j < i; j++) {
        matrix[j][i] = matrix[i][j];
      }
    }
    return matrix;
  }
}
