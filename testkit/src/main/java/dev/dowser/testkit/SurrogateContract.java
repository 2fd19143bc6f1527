package dev.dowser.testkit;

import static dev.dowser.testkit.Samples.PROBES;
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

/** What a {@link Surrogate} does. The test of a capability is skipped if the model lacks it. */
public abstract class SurrogateContract extends ProviderContract {
  private static final int FEW = 10;
  private static final int MANY = 60;
  private static final int ALL = 200;
  private static final int PATHS = 200;

  /** Tests the installed surrogate of this name. */
  protected SurrogateContract(String name) {
    super(name, plugins -> plugins.named(Surrogate.class, name));
  }

  /** From 60 results, it explains at least half the variance of a smooth function. */
  @Test
  public void learnsASmoothFunction() {
    assertLearns(Samples.SQUARE, fitter(Samples.SQUARE, 1));
  }

  /** So it does with integers, choices and a constraint, unless it refuses those. */
  @Test
  public void learnsOnAMixedSpace() {
    assertLearns(Samples.MIXED, Samples.unlessRefused(() -> fitter(Samples.MIXED, 1)));
  }

  /** One result, equal results, and results at one point all give finite beliefs. */
  @Test
  public void copesWithDegenerateData() {
    Points repeated = PROBES.select(0, 0, 0, 1);
    for (Observations data :
        new Observations[] {
          observe(Samples.SQUARE, 1, Samples::landscape),
          observe(Samples.SQUARE, FEW, x -> 2),
          Observations.standardized(repeated, new double[] {1, 2, 1, 3}, false)
        }) {
      Model model = fitter(Samples.SQUARE, 1).fit(data, Memory.EMPTY, 1);
      assertBeliefs(model.predict(PROBES), PROBES.size());
      assertTrue(model.noiseVariance(PROBES.row(0)) >= 0, "the noise variance is at least 0");
    }
  }

  /** The same data, memory and seed give the same model, on any number of threads. */
  @Test
  public void isReproducible() {
    Memory memory = model().memory();
    Observations data = observe(Samples.SQUARE, FEW + 1, Samples::landscape);
    double[] given = data.values().clone();
    Predictions serial = fitter(Samples.SQUARE, 1).fit(data, memory, 1).predict(PROBES);
    Predictions threaded = fitter(Samples.SQUARE, 3).fit(data, memory, 1).predict(PROBES);
    assertArrayEquals(serial.means(), threaded.means(), "the means");
    assertArrayEquals(serial.variances(), threaded.variances(), "the variances");
    assertArrayEquals(given, data.values(), "the observations are left as they are");
  }

  /** {@link Gradients} agree with differences. */
  @Test
  public void gradientsMatchDifferences() {
    Model model = model();
    Gradients slopes = capability(model, Gradients.class);
    Samples.assertSmooth("the mean", slopes::mean, model::means);
    Samples.assertSmooth(
        "the predicted mean", (x, g) -> slopes.predict(x, g, new double[2]).mean(), model::means);
    Samples.assertSmooth(
        "the variance",
        (x, g) -> slopes.predict(x, new double[2], g).variance(),
        points -> model.predict(points).variances());
  }

  /** A {@link JointCovariance} is symmetric, holds the variances, and has the right gradient. */
  @Test
  public void covariancesAgreeWithVariances() {
    Model model = model();
    JointCovariance.WithNodes nodes =
        capability(model, JointCovariance.class).covarianceWith(PROBES);
    double[][] matrix = nodes.at(PROBES);
    for (int i = 0; i < matrix.length; i++) {
      assertEquals(model.predict(PROBES).variances()[i], matrix[i][i], 1e-7, "the diagonal");
      assertArrayEquals(matrix[i], Points.ofColumns(matrix).row(i), 1e-7, "the transpose");
    }
    double[] weights = {1, -2, 0.5, 3};
    Samples.assertSmooth(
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
    Predictions before = model.predict(PROBES);
    double mean = before.means()[0];
    double variance = before.variances()[0];
    Model next =
        capability(model, Conditioning.class).conditionedOn(PROBES.row(0), mean + 1, variance);
    assertEquals(mean + 0.5, next.predict(PROBES).means()[0], 0.01, "the mean goes half way");
    assertEquals(variance / 2, next.predict(PROBES).variances()[0], variance / 100, "the variance");
    assertEquals(FEW + 1, next.observations().size(), "the observations");
    assertArrayEquals(
        before.means(), model.predict(PROBES).means(), "the first model is unchanged");
  }

  /** {@link PathSampling} draws smooth functions with the model's mean and variance. */
  @Test
  public void pathsFollowTheBelief() {
    Model model = model();
    PathSampling sampling = capability(model, PathSampling.class);
    PathSampling.Path path = sampling.samplePath(1);
    Samples.assertSmooth("a path", path, path::values);
    assertArrayEquals(path.values(PROBES), sampling.samplePath(1).values(PROBES), "one seed");
    Predictions belief = model.predict(PROBES);
    double[] first = new double[PROBES.size()];
    double[] second = new double[PROBES.size()];
    for (int seed = 0; seed < PATHS; seed++) {
      double[] values = sampling.samplePath(seed).values(PROBES);
      for (int i = 0; i < values.length; i++) {
        double z = (values[i] - belief.means()[i]) / Math.sqrt(belief.variances()[i]);
        first[i] += z / PATHS;
        second[i] += z * z / PATHS;
      }
    }
    assertArrayEquals(new double[] {0, 0, 0, 0}, first, 0.35, "the standardised means");
    assertArrayEquals(new double[] {1, 1, 1, 1}, second, 0.5, "the standardised variances");
  }

  /** {@link LeaveOneOut} has one belief for each observation, which has not seen it. */
  @Test
  public void leavesEachObservationOut() {
    Model model = model();
    Predictions beliefs = capability(model, LeaveOneOut.class).leaveOneOut();
    assertBeliefs(beliefs, FEW);
    double[] seen = model.predict(model.observations().points()).variances();
    for (int i = 0; i < FEW; i++) {
      assertFalse(beliefs.variances()[i] < seen[i], "leaving a result out cannot add certainty");
    }
  }

  private static void assertLearns(Space space, Surrogate.Fitter fitter) {
    Model model = fitter.fit(observe(space, MANY, Samples::landscape), Memory.EMPTY, 1);
    Observations all = observe(space, ALL, Samples::landscape);
    double[] means = model.means(all.points());
    double error = 0;
    for (int i = MANY; i < ALL; i++) {
      double output = model.observations().scale().toOutput(means[i]);
      error += Math.pow(all.scale().toModel(output) - all.values()[i], 2) / (ALL - MANY);
    }
    assertTrue(error < 0.5, "the share of the variance left unexplained is " + error);
    assertArrayEquals(means, model.predict(all.points()).means(), 1e-6, "means and predict");
  }

  private static void assertBeliefs(Predictions beliefs, int count) {
    assertEquals(count, beliefs.means().length, "the number of beliefs");
    assertTrue(Arrays.stream(beliefs.means()).allMatch(Double::isFinite), "means are finite");
    assertTrue(
        Arrays.stream(beliefs.variances()).allMatch(v -> v >= 0 && Double.isFinite(v)),
        "variances are finite and at least 0");
  }

  private static <T> T capability(Model model, Class<T> type) {
    assumeTrue(model.capability(type).isPresent(), "the model has no " + type.getSimpleName());
    return model.require(type, "this test");
  }

  private static Observations observe(Space space, int count, ToDoubleFunction<double[]> function) {
    Points points = space.domain().spread(ALL, 1).slice(0, count);
    return Observations.standardized(
        points, points.rows().stream().mapToDouble(function).toArray(), false);
  }

  private Model model() {
    return fitter(Samples.SQUARE, 1)
        .fit(observe(Samples.SQUARE, FEW, Samples::landscape), Memory.EMPTY, 1);
  }

  private Surrogate.Fitter fitter(Space space, int threads) {
    Task task =
        Study.minimize(space).plugins(PLUGINS).threads(threads).notes(note -> {}).build().task();
    return PLUGINS.named(Surrogate.class, name).configure(checkedOptions(), task);
  }
}
