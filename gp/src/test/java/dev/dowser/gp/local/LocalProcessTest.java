package dev.dowser.gp.local;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.dowser.core.Space;
import dev.dowser.core.model.Conditioning;
import dev.dowser.core.model.Gradients;
import dev.dowser.core.model.Model;
import dev.dowser.core.model.Observations;
import dev.dowser.core.model.OutputScale;
import dev.dowser.core.model.Predictions;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.numerics.SmoothFunction;
import dev.dowser.core.simd.Vectors;
import dev.dowser.core.task.Goal;
import dev.dowser.core.task.Memory;
import dev.dowser.core.task.Task;
import dev.dowser.gp.Fixtures;
import dev.dowser.gp.algebra.EjmlAlgebra;
import dev.dowser.gp.warp.PowerWarp;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;

class LocalProcessTest {
  private static final Space SPACE =
      Space.builder()
          .real("x", 0, 1)
          .real("y", 0, 1)
          .real("z", 0, 1)
          .choice("kind", "a", "b", "c")
          .build();
  private static final Task TASK = Fixtures.task(Goal.MINIMIZE, SPACE);
  private static final Points CLOUD = TASK.domain().spread(30, 4);
  private static final double[][] FRAME = {{1, 1, 0, 0}, {3, -3, 0, 0}, {0, 0, 2, 0}};
  private static final double[] PROBE = {0.37, 0.52, 0.61, CLOUD.row(0)[3]};

  private static double bowl(double[] x) {
    return 100 * Math.pow(x[0] - x[1] + 0.1, 2)
        + Math.pow(x[0] + x[1] + x[2] - 1.4, 2)
        + Math.pow(x[2] - 0.6, 2);
  }

  private static double wavy(double[] x) {
    return Math.exp(Math.sin(5 * x[0]) + x[1] * x[2]) + x[3];
  }

  private static Observations observed(ToDoubleFunction<double[]> function) {
    return Observations.standardized(
        CLOUD, CLOUD.rows().stream().mapToDouble(function).toArray(), false);
  }

  private static double predicted(Model model, double[] x) {
    return model.observations().scale().toOutput(model.means(Points.of(x))[0]);
  }

  private static void checkGradient(SmoothFunction function, double[] at, int count) {
    double[] gradient = new double[at.length];
    function.value(at, gradient);
    for (int i = 0; i < count; i++) {
      double[] above = at.clone();
      double[] below = at.clone();
      above[i] += 1e-5;
      below[i] -= 1e-5;
      double[] unused = new double[at.length];
      double slope = (function.value(above, unused) - function.value(below, unused)) / 2e-5;
      assertThat(gradient[i])
          .as("entry " + i)
          .isCloseTo(slope, within(1e-5 * (1 + Math.abs(slope))));
    }
  }

  @Test
  void theLossHasTheGradientOfFiniteDifferences() {
    LocalFeatures features = new LocalFeatures(TASK.domain(), CLOUD, FRAME);
    LocalHyperparameters hyperparameters = new LocalHyperparameters(features);
    LocalLoss loss =
        new LocalLoss(
            hyperparameters,
            features.at(CLOUD),
            new PowerWarp(observed(LocalProcessTest::wavy)),
            new EjmlAlgebra());
    SplittableRandom random = new SplittableRandom(1);
    for (double power : new double[] {-0.5, 0, 1, 2.2}) {
      double[] theta =
          Arrays.stream(hyperparameters.start())
              .map(each -> each + 0.3 * random.nextGaussian())
              .toArray();
      theta[LocalHyperparameters.POWER] = power;
      checkGradient(loss, theta, theta.length);
    }
  }

  @Test
  void predictionsAreThoseOfOrdinaryKrigingWithTheSameKernel() {
    LocalFeatures features = new LocalFeatures(TASK.domain(), CLOUD, FRAME);
    double[] ones = new double[features.count()];
    Arrays.fill(ones, 1);
    Contrasts contrasts =
        new Contrasts(new LocalKernel(0.7, 0.3, 0.2, 1.5, 4, 0.01), ones, features.at(CLOUD));
    Observations seen = observed(LocalProcessTest::wavy);
    Model model = new LocalPosterior(features, contrasts, seen, Memory.EMPTY, new EjmlAlgebra());

    ToDoubleBiFunction<double[], double[]> kernel =
        (p, q) -> {
          double[] u =
              Arrays.stream(features.at(p)).map(each -> each * contrasts.weights[0]).toArray();
          double[] v =
              Arrays.stream(features.at(q)).map(each -> each * contrasts.weights[0]).toArray();
          double uv = Vectors.dot(u, v, u.length);
          double uu = Vectors.dot(u, u, u.length);
          double vv = Vectors.dot(v, v, u.length);
          double r = Math.sqrt(4 * Math.max(0, uu + vv - 2 * uv));
          return 0.7 * uv
              + 0.3 * uv * uv
              + 0.2 * uu * vv
              + 1.5 * (1 + r + r * r / 3) * Math.exp(-r);
        };
    int n = CLOUD.size();
    RealMatrix system = MatrixUtils.createRealMatrix(n + 1, n + 1);
    double[] cross = new double[n + 1];
    cross[n] = 1;
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        system.setEntry(
            i, j, kernel.applyAsDouble(CLOUD.row(i), CLOUD.row(j)) + (i == j ? 0.01 : 0));
      }
      system.setEntry(i, n, 1);
      system.setEntry(n, i, 1);
      cross[i] = kernel.applyAsDouble(PROBE, CLOUD.row(i));
    }
    double[] weights = new LUDecomposition(system).getSolver().getInverse().operate(cross);
    double scale = model.noiseVariance(PROBE) / 0.01;
    Predictions found = model.predict(Points.of(PROBE));
    assertThat(found.means()[0]).isCloseTo(Vectors.dot(weights, seen.values(), n), within(1e-9));
    assertThat(found.variances()[0] / scale)
        .isCloseTo(
            kernel.applyAsDouble(PROBE, PROBE) - Vectors.dot(weights, cross, n + 1), within(1e-9));
  }

  @Test
  void predictionsHaveTheGradientsOfFiniteDifferences() {
    Model fitted =
        LocalFitter.fit(TASK, observed(x -> wavy(x) + Math.abs(x[1] - 0.5)), FRAME, Memory.EMPTY);
    Model model =
        fitted
            .require(Conditioning.class, "test")
            .conditionedOn(new double[] {0.2, 0.3, 0.4, PROBE[3]}, 0.1, 1e-4);
    Gradients gradients = model.require(Gradients.class, "test");
    checkGradient(gradients::mean, PROBE, 3);
    checkGradient((x, gradient) -> gradients.predict(x, gradient, new double[4]).mean(), PROBE, 3);
    checkGradient(
        (x, gradient) -> gradients.predict(x, new double[4], gradient).variance(), PROBE, 3);
  }

  @Test
  void conditioningPinsAPointDown() {
    Model fitted = LocalFitter.fit(TASK, observed(LocalProcessTest::wavy), FRAME, Memory.EMPTY);
    Predictions after =
        fitted
            .require(Conditioning.class, "test")
            .conditionedOn(PROBE, 0.25, 0)
            .predict(Points.of(PROBE));
    assertThat(after.means()[0]).isCloseTo(0.25, within(1e-6));
    assertThat(after.variances()[0])
        .isLessThan(1e-6 * fitted.predict(Points.of(PROBE)).variances()[0]);
  }

  @Test
  void findsATiltedBowlAndThePowerThatMakesOneOfACone() {
    double[] x = {0.1, 0.8, 0.3, PROBE[3]};
    Model ofBowl = LocalFitter.fit(TASK, observed(LocalProcessTest::bowl), FRAME, Memory.EMPTY);
    assertThat(predicted(ofBowl, x)).isCloseTo(bowl(x), withinPercentage(0.01));
    Model ofCone =
        LocalFitter.fit(TASK, observed(each -> 7 + Math.sqrt(bowl(each))), FRAME, Memory.EMPTY);
    assertThat(predicted(ofCone, x)).isCloseTo(7 + Math.sqrt(bowl(x)), withinPercentage(0.5));
    assertThat(ofCone.memory().get("theta").orElseThrow()[LocalHyperparameters.POWER])
        .isCloseTo(2, within(0.1));
  }

  @Test
  void theWarpInvertsWhetherMinimisingOrMaximising() {
    double[] outputs = CLOUD.rows().stream().mapToDouble(LocalProcessTest::wavy).toArray();
    for (boolean maximizing : List.of(false, true)) {
      for (double power : new double[] {-1, 0, 2}) {
        OutputScale scale =
            new PowerWarp(Observations.standardized(CLOUD, outputs, maximizing))
                .observations(power, 0.1)
                .scale();
        for (double y : new double[] {-1, 1.5, 2.5, 20}) {
          assertThat(scale.toOutput(scale.toModel(y))).isCloseTo(y, within(1e-8));
        }
        assertThat(scale.toModel(2.5) < scale.toModel(1.5)).isEqualTo(maximizing);
      }
    }
  }
}
