package dev.dowser.testkit;

import static dev.dowser.testkit.Fixtures.TEST_POINTS;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.dowser.core.Space;
import dev.dowser.core.Study;
import dev.dowser.core.model.Conditioning;
import dev.dowser.core.model.Gradients;
import dev.dowser.core.model.JointCovariance;
import dev.dowser.core.model.LeaveOneOut;
import dev.dowser.core.model.Model;
import dev.dowser.core.model.Observations;
import dev.dowser.core.model.PathSampling;
import dev.dowser.core.model.Predictions;
import dev.dowser.core.model.Surrogate;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.simd.Vectors;
import dev.dowser.core.task.Memory;
import dev.dowser.core.task.Task;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;

/**
 * Contract tests for a {@link Surrogate}. The test of a capability is skipped if the model lacks
 * it.
 */
public abstract class SurrogateContract extends ProviderContract {
  private static final int SMALL_SAMPLE = 10;
  private static final int TRAINING_POINTS = 60;
  private static final int TOTAL_POINTS = 200;
  // More paths would allow tighter tolerances on their moments, and slow the test.
  private static final int PATHS = 200;

  /** Tests the installed surrogate of this name. */
  protected SurrogateContract(String name) {
    super(name, plugins -> plugins.named(Surrogate.class, name));
  }

  /** From 60 results, it explains at least half the variance of a smooth function. */
  @Test
  public void learnsASmoothFunction() {
    assertLearns(Fixtures.SQUARE, fitter(Fixtures.SQUARE, 1));
  }

  /** So it does with integers, choices and a constraint, unless it refuses those. */
  @Test
  public void learnsOnAMixedSpace() {
    assertLearns(Fixtures.MIXED, Fixtures.unlessRefused(() -> fitter(Fixtures.MIXED, 1)));
  }

  /** One result, equal results, and results at one point all give finite predictions. */
  @Test
  public void copesWithDegenerateData() {
    Points repeated = TEST_POINTS.select(0, 0, 0, 1);
    for (Observations data :
        new Observations[] {
          observe(Fixtures.SQUARE, 1, Fixtures::testFunction),
          observe(Fixtures.SQUARE, SMALL_SAMPLE, x -> 2),
          Observations.standardized(repeated, new double[] {1, 2, 1, 3}, false)
        }) {
      Model model = fitter(Fixtures.SQUARE, 1).fit(data, Memory.EMPTY, 1);
      assertPredictions(model.predict(TEST_POINTS), TEST_POINTS.size());
      assertTrue(model.noiseVariance(TEST_POINTS.row(0)) >= 0, "the noise variance is at least 0");
    }
  }

  /** The same data, memory and seed give the same model, on any number of threads. */
  @Test
  public void isReproducible() {
    Memory memory = model().memory();
    Observations data = observe(Fixtures.SQUARE, SMALL_SAMPLE + 1, Fixtures::testFunction);
    double[] given = data.values().clone();
    Predictions serial = fitter(Fixtures.SQUARE, 1).fit(data, memory, 1).predict(TEST_POINTS);
    Predictions threaded = fitter(Fixtures.SQUARE, 3).fit(data, memory, 1).predict(TEST_POINTS);
    assertArrayEquals(serial.means(), threaded.means(), "the means");
    assertArrayEquals(serial.variances(), threaded.variances(), "the variances");
    assertArrayEquals(given, data.values(), "the observations are left as they are");
  }

  /** {@link Gradients} agree with differences. */
  @Test
  public void gradientsMatchDifferences() {
    Model model = model();
    Gradients gradients = capability(model, Gradients.class);
    Fixtures.assertSmooth("the mean", gradients::mean, model::means);
    Fixtures.assertSmooth(
        "the predicted mean",
        (x, g) -> gradients.predict(x, g, new double[2]).mean(),
        model::means);
    Fixtures.assertSmooth(
        "the variance",
        (x, g) -> gradients.predict(x, new double[2], g).variance(),
        points -> model.predict(points).variances());
  }

  /** A {@link JointCovariance} is symmetric, holds the variances, and has the right gradient. */
  @Test
  public void covariancesAgreeWithVariances() {
    Model model = model();
    JointCovariance.WithNodes nodes =
        capability(model, JointCovariance.class).covarianceWith(TEST_POINTS);
    double[][] matrix = nodes.at(TEST_POINTS);
    for (int i = 0; i < matrix.length; i++) {
      assertEquals(model.predict(TEST_POINTS).variances()[i], matrix[i][i], 1e-7, "the diagonal");
      assertArrayEquals(matrix[i], Points.ofColumns(matrix).row(i), 1e-7, "the transpose");
    }
    double[] weights = {1, -2, 0.5, 3};
    Fixtures.assertSmooth(
        "a sum of covariances",
        (x, gradient) -> {
          System.arraycopy(nodes.gradient(x, weights), 0, gradient, 0, x.length);
          return Vectors.dot(nodes.at(x), weights, weights.length);
        },
        points ->
            Arrays.stream(nodes.at(points))
                .mapToDouble(row -> Vectors.dot(row, weights, weights.length))
                .toArray());
  }

  /** {@link Conditioning} follows Bayes's rule at the new point, and returns another model. */
  @Test
  public void conditioningFollowsBayes() {
    Model model = model();
    Predictions before = model.predict(TEST_POINTS);
    double mean = before.means()[0];
    double variance = before.variances()[0];
    Model next =
        capability(model, Conditioning.class).conditionedOn(TEST_POINTS.row(0), mean + 1, variance);
    assertEquals(mean + 0.5, next.predict(TEST_POINTS).means()[0], 0.01, "the mean goes half way");
    assertEquals(
        variance / 2, next.predict(TEST_POINTS).variances()[0], variance / 100, "the variance");
    assertEquals(SMALL_SAMPLE + 1, next.observations().size(), "the observations");
    assertArrayEquals(
        before.means(), model.predict(TEST_POINTS).means(), "the first model is unchanged");
  }

  /** {@link PathSampling} draws smooth functions with the model's mean and variance. */
  @Test
  public void pathsFollowTheBelief() {
    Model model = model();
    PathSampling sampling = capability(model, PathSampling.class);
    PathSampling.Path path = sampling.samplePath(1);
    Fixtures.assertSmooth("a path", path, path::values);
    assertArrayEquals(
        path.values(TEST_POINTS), sampling.samplePath(1).values(TEST_POINTS), "one seed");
    Predictions prediction = model.predict(TEST_POINTS);
    double[] first = new double[TEST_POINTS.size()];
    double[] second = new double[TEST_POINTS.size()];
    for (int seed = 0; seed < PATHS; seed++) {
      double[] values = sampling.samplePath(seed).values(TEST_POINTS);
      for (int i = 0; i < values.length; i++) {
        double z = (values[i] - prediction.means()[i]) / Math.sqrt(prediction.variances()[i]);
        first[i] += z / PATHS;
        second[i] += z * z / PATHS;
      }
    }
    assertArrayEquals(new double[] {0, 0, 0, 0}, first, 0.35, "the standardised means");
    assertArrayEquals(new double[] {1, 1, 1, 1}, second, 0.5, "the standardised variances");
  }

  /** {@link LeaveOneOut} has one prediction for each observation, made without it. */
  @Test
  public void leavesEachObservationOut() {
    Model model = model();
    Predictions predictions = capability(model, LeaveOneOut.class).leaveOneOut();
    assertPredictions(predictions, SMALL_SAMPLE);
    double[] inSample = model.predict(model.observations().points()).variances();
    for (int i = 0; i < SMALL_SAMPLE; i++) {
      assertFalse(
          predictions.variances()[i] < inSample[i], "leaving a result out cannot add certainty");
    }
  }

  private static void assertLearns(Space space, Surrogate.Fitter fitter) {
    Model model =
        fitter.fit(observe(space, TRAINING_POINTS, Fixtures::testFunction), Memory.EMPTY, 1);
    Observations all = observe(space, TOTAL_POINTS, Fixtures::testFunction);
    double[] means = model.means(all.points());
    double error = 0;
    for (int i = TRAINING_POINTS; i < TOTAL_POINTS; i++) {
      double output = model.observations().scale().toOutput(means[i]);
      error +=
          Math.pow(all.scale().toModel(output) - all.values()[i], 2)
              / (TOTAL_POINTS - TRAINING_POINTS);
    }
    assertTrue(error < 0.5, "the share of the variance left unexplained is " + error);
    assertArrayEquals(means, model.predict(all.points()).means(), 1e-6, "means and predict");
  }

  private static void assertPredictions(Predictions predictions, int count) {
    assertEquals(count, predictions.means().length, "the number of predictions");
    assertTrue(Arrays.stream(predictions.means()).allMatch(Double::isFinite), "means are finite");
    assertTrue(
        Arrays.stream(predictions.variances()).allMatch(v -> v >= 0 && Double.isFinite(v)),
        "variances are finite and at least 0");
  }

  private static <T> T capability(Model model, Class<T> type) {
    assumeTrue(model.capability(type).isPresent(), "the model has no " + type.getSimpleName());
    return model.require(type, "this test");
  }

  private static Observations observe(Space space, int count, ToDoubleFunction<double[]> function) {
    Points points = space.domain().spread(TOTAL_POINTS, 1).slice(0, count);
    return Observations.standardized(
        points, points.rows().stream().mapToDouble(function).toArray(), false);
  }

  private Model model() {
    return fitter(Fixtures.SQUARE, 1)
        .fit(observe(Fixtures.SQUARE, SMALL_SAMPLE, Fixtures::testFunction), Memory.EMPTY, 1);
  }

  private Surrogate.Fitter fitter(Space space, int threads) {
    Task task =
        Study.minimize(space).plugins(PLUGINS).threads(threads).notes(note -> {}).build().task();
    return PLUGINS.named(Surrogate.class, name).configure(checkedOptions(), task);
  }
}
