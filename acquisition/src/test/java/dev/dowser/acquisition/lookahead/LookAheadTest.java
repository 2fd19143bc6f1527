package dev.dowser.acquisition.lookahead;

import static dev.dowser.acquisition.entropy.ReferenceModel.MODEL;
import static dev.dowser.acquisition.entropy.ReferenceModel.REFERENCE;
import static dev.dowser.acquisition.entropy.ReferenceModel.TASK;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.dowser.acquisition.entropy.ReferenceModel;
import dev.dowser.core.model.Feasibility;
import dev.dowser.core.model.JointCovariance;
import dev.dowser.core.numerics.Designs;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.plugin.Options;
import dev.dowser.core.strategy.Proposal;
import dev.dowser.core.strategy.Situation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LookAheadTest {
  private static final Points AT = ReferenceModel.points("/at");
  private static final Points BATCH = ReferenceModel.points("/batchEi/points");
  private static final double BEST = Arrays.stream(ReferenceModel.vector("/y")).min().orElseThrow();
  private static final Points GRID =
      Points.ofColumns(
          IntStream.range(0, 121).mapToDouble(i -> Math.floorDiv(i, 11) / 10.0).toArray(),
          IntStream.range(0, 121).mapToDouble(i -> i % 11 / 10.0).toArray());
  private static final Feasibility FALLING =
      new Feasibility() {
        @Override
        public double[] logProbabilities(Points points) {
          return Arrays.stream(points.column(1)).map(b -> -2 * b).toArray();
        }

        @Override
        public double logProbability(double[] x, double[] gradient) {
          gradient[0] = 0;
          gradient[1] = -2;
          return -2 * x[1];
        }
      };

  @Test
  void theEnvelopeGivesTheReferenceKnowledgeGradient() {
    double[][] covariances = MODEL.require(JointCovariance.class, "kg").covarianceWith(GRID).at(AT);
    for (int i = 0; i < AT.size(); i++) {
      double spread = Math.sqrt(MODEL.predict(AT).variances()[i] + 0.01);
      LowerEnvelope envelope = new LowerEnvelope(GRID.size() + 1);
      System.arraycopy(MODEL.means(GRID), 0, envelope.intercepts, 0, GRID.size());
      envelope.intercepts[GRID.size()] = Double.POSITIVE_INFINITY;
      for (int a = 0; a < GRID.size(); a++) {
        envelope.slopes[a] = covariances[i][a] / spread;
      }
      assertThat(envelope.gain()).isCloseTo(ReferenceModel.vector("/kg")[i], within(1e-8));
    }
  }

  @Test
  void kgMatchesTheReferenceWhereTheCandidateCannotWin() {
    double[] gains = new KnowledgeScore(MODEL, GRID, "kg").at(AT);
    double[] expected = ReferenceModel.vector("/kg");
    for (int i : new int[] {0, 1, 3, 4}) {
      assertThat(gains[i]).isCloseTo(expected[i], within(1e-8));
    }
    assertThat(gains[2]).isBetween(expected[2] - 1e-8, 1.05 * expected[2]);
  }

  @Test
  void kgGradientMatchesDifferences() {
    for (Points discretization : List.of(GRID, BATCH)) {
      KnowledgeScore score = new KnowledgeScore(MODEL, discretization, "kg");
      ReferenceModel.checkGradient(score, 0.87, 0.13);
      ReferenceModel.checkGradient(score, 0.98, 0.42);
      ReferenceModel.checkGradient(score, 0.47, 0.28);
    }
  }

  @Test
  void batchImprovementMatchesTheReference() {
    assertThat(new BatchGain(improvement(Feasibility.CERTAIN), BATCH).value(400_000, 1))
        .isCloseTo(REFERENCE.at("/batchEi/value").asDouble(), within(3e-4));
  }

  @Test
  void aBatchOfOneHasTheKnowledgeGradient() {
    Points one = AT.select(2);
    assertThat(new BatchGain(knowledge(Feasibility.CERTAIN, GRID), one).value(100_000, 1))
        .isCloseTo(new KnowledgeScore(MODEL, GRID, "kg").at(one)[0], withinPercentage(1.5));
  }

  @Test
  void batchGradientsMatchDifferences() {
    Points few = Points.of(new double[][] {{1, 0.4}, {1, 0.1}, {0.85, 0.3}, {1, 0.8}});
    for (BatchUtility utility :
        List.of(
            improvement(Feasibility.CERTAIN),
            improvement(FALLING),
            knowledge(Feasibility.CERTAIN, few))) {
      double[][] gradients =
          new BatchGain(utility, BATCH).gradients(0, 40_000, new SplittableRandom(2));
      for (int i = 0; i < BATCH.size(); i++) {
        for (int axis = 0; axis < 2; axis++) {
          double slope = (moved(utility, i, axis, 4e-3) - moved(utility, i, axis, -4e-3)) / 8e-3;
          assertThat(gradients[i][axis]).isCloseTo(slope, within(0.006 + 0.03 * Math.abs(slope)));
        }
      }
    }
  }

  @Test
  void ascentFromAPoorStartBeatsRandomBatches() {
    BatchUtility utility = improvement(Feasibility.CERTAIN);
    List<double[]> end =
        new StochasticAscent(TASK.domain(), 48, 16)
            .ascend(utility, Points.of(2, List.of()), BATCH.rows(), 1);
    assertThat(new BatchGain(utility, Points.of(2, end)).value(4000, 1))
        .isGreaterThan(bestOfRandomBatches(utility));
  }

  @Test
  void proposedBatchesBeatRandomOnes() {
    BatchUtility improvement = improvement(Feasibility.CERTAIN);
    BatchUtility knowledge = knowledge(Feasibility.CERTAIN, GRID);
    assertThat(
            new BatchGain(improvement, propose(new BatchExpectedImprovement(), 3)).value(4000, 1))
        .isGreaterThan(bestOfRandomBatches(improvement));
    assertThat(new BatchGain(knowledge, propose(new BatchKnowledgeGradient(), 3)).value(4000, 1))
        .isGreaterThan(bestOfRandomBatches(knowledge));
  }

  @Test
  void theLargestBatchHasDistinctPoints() {
    BatchExpectedImprovement rule = new BatchExpectedImprovement();
    List<Proposal> batch =
        rule.configure(Options.of(rule.options(), Map.of("starts", 1, "steps", 4)), TASK)
            .propose(Situation.of(() -> MODEL, 1).withCount(128));
    assertThat(batch.stream().map(p -> Arrays.toString(p.point())).distinct()).hasSize(128);
  }

  private static Points propose(JointStrategy rule, int count) {
    return Points.of(
        2,
        rule
            .configure(Options.NONE, TASK)
            .propose(Situation.of(() -> MODEL, 1).withCount(count))
            .stream()
            .map(Proposal::point)
            .toList());
  }

  private static double bestOfRandomBatches(BatchUtility utility) {
    Points points = Designs.sobol(300, 2, 5);
    return IntStream.range(0, 100)
        .mapToObj(i -> new BatchGain(utility, points.select(i, 100 + i, 200 + i)))
        .mapToDouble(gain -> gain.value(1000, 1))
        .max()
        .orElseThrow();
  }

  private static double moved(BatchUtility utility, int point, int axis, double by) {
    List<double[]> rows = new ArrayList<>(BATCH.rows());
    rows.get(point)[axis] += by;
    return new BatchGain(utility, Points.of(2, rows)).value(150_000, 7);
  }

  private static BatchUtility improvement(Feasibility feasibility) {
    return BatchUtility.improvement(MODEL, feasibility, BEST, "q-ei");
  }

  private static BatchUtility knowledge(Feasibility feasibility, Points discretization) {
    return BatchUtility.knowledge(MODEL, feasibility, discretization, "q-kg");
  }
}
