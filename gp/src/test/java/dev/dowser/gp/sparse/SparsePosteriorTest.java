package dev.dowser.gp.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.dowser.core.model.JointCovariance;
import dev.dowser.core.model.Moments;
import dev.dowser.core.model.Observations;
import dev.dowser.core.model.Predictions;
import dev.dowser.core.numerics.Designs;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.numerics.SmoothFunction;
import dev.dowser.core.numerics.Workers;
import dev.dowser.core.simd.Vectors;
import dev.dowser.gp.Fixtures;
import dev.dowser.gp.LinearAlgebra;
import dev.dowser.gp.algebra.VectorAlgebra;
import dev.dowser.gp.kernel.Covariance;
import dev.dowser.gp.kernel.Matern52;
import dev.dowser.gp.posterior.PriorMean;
import dev.dowser.gp.posterior.ProcessPrior;
import dev.dowser.gp.training.Criterion;
import dev.dowser.gp.training.Trend;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;

class SparsePosteriorTest {
  private static final double[] LENGTHS = {0.3, 0.5, 0.8};
  private static final double SIGNAL = 1.3;
  private static final double INDUCING_NOISE = 1e-3;
  private static final double MEAN = 0.2;

  // The last axis has three categories.
  private static final Covariance COVARIANCE =
      new Covariance(new Matern52(), LENGTHS, SIGNAL, new int[] {0, 0, 3});
  private static final ProcessPrior PRIOR =
      new ProcessPrior(new PriorMean(MEAN), COVARIANCE, x -> 0.01 + 0.05 * x[0], 0);
  private static final Observations DATA =
      Fixtures.observe(60, 3, x -> Math.sin(5 * x[0]) + x[1] * Math.floor(3 * x[2]));
  private static final Points INDUCING = Designs.sobol(9, 3, 7);
  private static final Points AT = Designs.sobol(13, 3, 4);
  private static final Cells CELLS = new Cells(COVARIANCE, DATA.points(), 13);

  private static SparsePosterior posterior(int threads) {
    double[] small = new double[INDUCING.size()];
    Arrays.fill(small, INDUCING_NOISE);
    LinearAlgebra algebra = new VectorAlgebra();
    InducingPoints inducing = InducingPoints.at(INDUCING, small, COVARIANCE, algebra);
    double[] noise = PRIOR.noiseAt(DATA.points());
    Workers workers = new Workers(threads);
    return SparsePosterior.of(
        PRIOR,
        DATA,
        noise,
        SparseCovariance.of(inducing, CELLS, DATA.points(), noise, algebra, workers),
        workers);
  }

  @Test
  void agreesWithDenseSolves() {
    assertThat(CELLS.members()).hasSizeGreaterThan(4);
    assertAgrees(posterior(1), DATA);
  }

  @Test
  void theCoarseModelTakesItsMeansFromOneProcessAndItsVariancesFromAnother() {
    SparsePosterior larger =
        SparsePosterior.of(PRIOR, DATA, 50, new VectorAlgebra(), Workers.SERIAL);
    Points many = Designs.sobol(300, 3, 4);
    Predictions coarse = new CoarseModel(larger, posterior(1), new Workers(2)).predict(many);
    assertThat(coarse.means()).containsExactly(larger.means(many), within(1e-10));
    assertThat(coarse.variances())
        .containsExactly(posterior(1).predict(many).variances(), within(1e-10));
  }

  @Test
  void conditioningAgreesWithDenseSolves() {
    SparsePosterior model = posterior(1);
    Observations more = DATA;
    for (double[] x : Designs.sobol(4, 3, 11).rows()) {
      model = model.conditionedOn(x, x[1], model.noiseVariance(x));
      more = more.plus(x, x[1]);
    }
    assertAgrees(model, more);
  }

  @Test
  void aLearnedMeanIsTheGeneralisedLeastSquaresOne() {
    RealVector ones = new ArrayRealVector(DATA.size(), 1);
    RealVector weights = MatrixUtils.inverse(noisy(DATA.points())).operate(ones);
    double expected =
        weights.dotProduct(new ArrayRealVector(DATA.values()))
            / (weights.dotProduct(ones) + 1.0 / 9);
    assertThat(
            Trend.CONSTANT
                .fit(posterior(1), Criterion.MARGINAL_LIKELIHOOD)
                .at(AT.row(0), new double[3]))
        .isCloseTo(expected, within(1e-10));
  }

  @Test
  void gradientsMatchFiniteDifferences() {
    SparsePosterior model = posterior(1).conditionedOn(new double[] {0.4, 0.6, 0.5}, 1, 0.01);
    JointCovariance.WithNodes nodes = model.covarianceWith(Designs.sobol(4, 3, 5));
    double[] weights = {0.5, -2, 1, 3};
    List<SmoothFunction> functions =
        List.of(
            model::mean,
            model.samplePath(3),
            (x, gradient) -> model.predict(x, gradient, new double[3]).mean(),
            (x, gradient) -> model.predict(x, new double[3], gradient).variance(),
            (x, gradient) -> {
              System.arraycopy(nodes.gradient(x, weights), 0, gradient, 0, 3);
              return Vectors.dot(nodes.at(x), weights, 4);
            });
    for (SmoothFunction function : functions) {
      for (double[] x : AT.rows()) {
        double[] gradient = {7, 7, 7};
        function.value(x, gradient);
        assertThat(gradient)
            .containsExactly(Fixtures.centralDifferences(function, x, 1e-6), within(1e-5));
      }
    }
  }

  // A path starts from the exact prior, so its spread is the true error of the approximate mean.
  @Test
  void pathsSpreadAboutTheMeanAsTheVarianceSays() {
    SparsePosterior model = posterior(1);
    Predictions predicted = model.predict(AT);
    int draws = 400;
    double[] means = new double[AT.size()];
    double meanSquare = 0;
    for (int seed = 0; seed < draws; seed++) {
      double[] values = model.samplePath(seed).values(AT);
      for (int i = 0; i < values.length; i++) {
        double z = (values[i] - predicted.means()[i]) / Math.sqrt(predicted.variances()[i]);
        means[i] += z / draws;
        meanSquare += z * z / draws / values.length;
      }
    }
    assertThat(means).containsExactly(new double[AT.size()], within(0.2));
    assertThat(meanSquare).isBetween(0.85, 1.2);
  }

  @Test
  void threadsChangeNothing() {
    Points many = Designs.sobol(3000, 3, 2);
    assertThat(posterior(4).means(many)).isEqualTo(posterior(1).means(many));
    assertThat(posterior(4).predict(many).variances())
        .isEqualTo(posterior(1).predict(many).variances());
  }

  @Test
  void everyPointLiesInItsOwnCellDespiteTies() {
    SplittableRandom random = new SplittableRandom(1);
    Points grid =
        Points.of(
            3,
            Stream.generate(
                    () -> random.ints(3, 0, 3).mapToDouble(level -> (level + 0.5) / 3).toArray())
                .limit(400)
                .toList());
    Cells cells = new Cells(COVARIANCE, grid, 12);
    assertThat(cells.members().stream().flatMapToInt(Arrays::stream).sorted().toArray())
        .isEqualTo(IntStream.range(0, 400).toArray());
    for (int[] members : cells.members()) {
      assertThat(members.length).isBetween(1, 12);
      for (int member : members) {
        assertThat(grid.select(cells.members().get(cells.of(grid.row(member)))).rows())
            .contains(grid.row(member));
      }
    }
  }

  private static void assertAgrees(SparsePosterior model, Observations data) {
    RealMatrix inverse = MatrixUtils.inverse(noisy(data.points()));
    RealVector weights = inverse.operate(new ArrayRealVector(data.values()).mapSubtract(MEAN));
    RealMatrix cross = approximate(AT, data.points());
    double[] means = cross.operate(weights).mapAdd(MEAN).toArray();
    RealMatrix joint =
        approximate(AT, AT).subtract(cross.multiply(inverse).multiply(cross.transpose()));
    assertThat(model.means(AT)).containsExactly(means, within(1e-9));
    assertThat(model.predict(AT).means()).containsExactly(means, within(1e-9));

    JointCovariance.WithNodes nodes = model.covarianceWith(AT);
    for (int i = 0; i < AT.size(); i++) {
      Moments alone = model.predict(AT.row(i), new double[3], new double[3]);
      assertThat(alone.mean()).isCloseTo(means[i], within(1e-9));
      assertThat(model.predict(AT).variances()[i]).isCloseTo(joint.getEntry(i, i), within(1e-9));
      assertThat(alone.variance()).isCloseTo(joint.getEntry(i, i), within(1e-9));
      assertThat(nodes.at(AT)[i]).containsExactly(joint.getRow(i), within(1e-9));
      assertThat(nodes.at(AT.row(i))).containsExactly(joint.getRow(i), within(1e-9));
    }
    Predictions each = model.leaveOneOut();
    for (int i = 0; i < data.size(); i++) {
      assertThat(each.variances()[i]).isCloseTo(1 / inverse.getEntry(i, i), within(1e-9));
      assertThat(each.means()[i])
          .isCloseTo(data.values()[i] - weights.getEntry(i) / inverse.getEntry(i, i), within(1e-9));
    }
  }

  private static RealMatrix noisy(Points points) {
    return approximate(points, points)
        .add(MatrixUtils.createRealDiagonalMatrix(PRIOR.noiseAt(points)));
  }

  private static RealMatrix approximate(Points a, Points b) {
    RealMatrix inducing =
        exact(INDUCING, INDUCING)
            .add(
                MatrixUtils.createRealIdentityMatrix(INDUCING.size())
                    .scalarMultiply(INDUCING_NOISE));
    RealMatrix matrix =
        exact(a, INDUCING).multiply(MatrixUtils.inverse(inducing)).multiply(exact(INDUCING, b));
    RealMatrix exact = exact(a, b);
    for (int i = 0; i < a.size(); i++) {
      for (int j = 0; j < b.size(); j++) {
        if (CELLS.of(a.row(i)) == CELLS.of(b.row(j))) {
          matrix.setEntry(i, j, exact.getEntry(i, j));
        }
      }
    }
    return matrix;
  }

  private static RealMatrix exact(Points a, Points b) {
    RealMatrix matrix = MatrixUtils.createRealMatrix(a.size(), b.size());
    for (int i = 0; i < a.size(); i++) {
      for (int j = 0; j < b.size(); j++) {
        double[] p = a.row(i);
        double[] q = b.row(j);
        double ordered = Math.hypot((p[0] - q[0]) / LENGTHS[0], (p[1] - q[1]) / LENGTHS[1]);
        double s =
            Math.sqrt(5)
                * Math.hypot(ordered, (int) (3 * p[2]) == (int) (3 * q[2]) ? 0 : 1 / LENGTHS[2]);
        matrix.setEntry(i, j, SIGNAL * (1 + s + s * s / 3) * Math.exp(-s));
      }
    }
    return matrix;
  }
}
