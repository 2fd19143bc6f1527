package dev.dowser.gp.surrogate;

import static dev.dowser.gp.Fixtures.fit;
import static dev.dowser.gp.Fixtures.observe;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.dowser.core.model.Model;
import dev.dowser.core.model.Moments;
import dev.dowser.core.model.Observations;
import dev.dowser.core.model.OutputScale;
import dev.dowser.core.model.Predictions;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.core.plugin.Options;
import dev.dowser.core.task.Goal;
import dev.dowser.core.task.Task;
import dev.dowser.gp.Fixtures;
import dev.dowser.gp.posterior.ExactPosterior;
import dev.dowser.gp.training.Structure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GaussianProcessTest {
  private static double output(Model model, double... x) {
    return model.observations().scale().toOutput(model.means(Points.of(x))[0]);
  }

  private static double noiseSd(Model model, double... x) {
    OutputScale scale = model.observations().scale();
    return Math.sqrt(model.noiseVariance(x)) * (scale.toOutput(1) - scale.toOutput(0));
  }

  @ParameterizedTest
  @ValueSource(strings = {"marginal-likelihood", "leave-one-out", "maximum-likelihood"})
  void learnsTheNoiseAndWhichInputMatters(String training) {
    SplittableRandom random = new SplittableRandom(1);
    ExactPosterior model =
        fit(
            Map.of("training", training, "transform", "none"),
            observe(120, 2, x -> Math.sin(8 * x[0]) + 0.1 * random.nextGaussian()));
    double[] lengths = model.prior().covariance().lengthScales();
    assertThat(lengths[1]).isGreaterThan(5 * lengths[0]);
    assertThat(noiseSd(model, 0.5, 0.5)).isCloseTo(0.1, withinPercentage(20));
  }

  @Test
  void maximumLikelihoodLearnsNoDirections() {
    Task task = Fixtures.task(Goal.DISTRIBUTION, Fixtures.cube(3));
    Map<String, Object> options = new HashMap<>(Map.of("training", "maximum-likelihood"));
    assertThat(
            new Settings(Options.of(Settings.ALL_OPTIONS, options), task)
                .candidates(observe(9, 3, x -> x[0])))
        .allMatch(each -> each.structure().equals(Structure.AXES));
    options.put("directions", "auto");
    assertThatThrownBy(() -> new Settings(Options.of(Settings.ALL_OPTIONS, options), task))
        .hasMessageStartingWith("directions: cannot apply");
  }

  @Test
  void interpolatesASmoothFunctionToManyDigits() {
    Model model = fit(Map.of(), observe(40, 2, x -> Math.sin(3 * x[0]) + x[1] * x[1]));
    assertThat(output(model, 0.4, 0.6)).isCloseTo(Math.sin(1.2) + 0.36, within(1e-4));
  }

  // Uncorrelated values have their average as the mean, and their variance as signal plus noise.
  @Test
  void maximumLikelihoodHasItsClosedForm() {
    double[] y = {1, 2, 4, 9};
    Observations data =
        Observations.of(
            Points.ofColumns(new double[] {0, 0.3, 0.6, 1}), y, OutputScale.linear(0, 1));
    Map<String, Object> options =
        new HashMap<>(Map.of("length-scales", 1e-3, "noise-variance", 0.5));
    assertThat(output(fit(options, data), 0.8)).isLessThan(3.6);
    options.put("training", "maximum-likelihood");
    ExactPosterior model = fit(options, data);
    assertThat(output(model, 0.8)).isCloseTo(4, within(1e-6));
    assertThat(model.prior().covariance().variance()).isCloseTo(9.5 - 0.5, withinPercentage(5));
  }

  @Test
  void choosesTheRougherKernelForAKink() {
    ExactPosterior model =
        fit(Map.of("transform", "none"), observe(40, 1, x -> Math.abs(x[0] - 0.4)));
    assertThat(model.prior().covariance().kernel().name()).isEqualTo("matern52");
  }

  @Test
  void aLearnedWarpFollowsOutputsOverOrdersOfMagnitude() {
    Observations data = observe(30, 2, x -> Math.exp(6 * x[0] + 3 * Math.sin(4 * x[1])));
    double truth = Math.exp(0.6 + 3 * Math.sin(3.2));
    assertThat(output(fit(Map.of(), data), 0.1, 0.8)).isCloseTo(truth, withinPercentage(20));
  }

  @ParameterizedTest
  @ValueSource(strings = {"log", "sqrt", "auto"})
  void aTransformIsInvertibleAndKeepsTheSignOfMaximising(String transform) {
    Observations data = observe(12, 1, x -> x[0] < 0.1 ? 0 : Math.exp(4 * x[0]));
    Observations maximizing = Observations.standardized(data.points(), data.outputs(), true);
    OutputScale scale = fit(Map.of("transform", transform), maximizing).observations().scale();
    for (double y : new double[] {0, 0.5, 20, 500}) {
      assertThat(scale.toOutput(scale.toModel(y))).isCloseTo(y, within(1e-9));
      assertThat(scale.toModel(y + 1)).isLessThan(scale.toModel(y));
    }
  }

  @Test
  void momentsUnderTheLogAreLognormal() {
    Observations data = observe(12, 1, x -> Math.exp(4 * x[0]));
    OutputScale scale = fit(Map.of("transform", "log"), data).observations().scale();
    double mu = Math.log(scale.toOutput(0.3));
    double sigma = Math.log(scale.toOutput(0.8)) - mu;
    Moments output = scale.toOutput(new Moments(0.3, 0.25));
    double mean = Math.exp(mu + sigma * sigma / 2);
    assertThat(output.mean()).isCloseTo(mean, withinPercentage(1e-6));
    assertThat(output.variance())
        .isCloseTo(mean * mean * Math.expm1(sigma * sigma), withinPercentage(1e-6));
  }

  @Test
  void farFromTheDataThePredictionIsThePriorMean() {
    Observations data = observe(30, 1, x -> 5 + 8 * (x[0] - 0.3) * (x[0] - 0.3));
    double average = Arrays.stream(data.outputs()).average().orElseThrow();
    Map<String, Double> expected =
        Map.of("zero", 0.0, "average", average, "constant", average, "quadratic", 28.12);
    expected.forEach(
        (mean, value) -> {
          Map<String, ?> options =
              Map.of(
                  "mean",
                  mean,
                  "length-scales",
                  1e-3,
                  "signal-variance",
                  1e-3,
                  "noise-variance",
                  0);
          assertThat(output(fit(options, data), 2)).as(mean).isCloseTo(value, within(0.01));
        });
  }

  @Test
  void noiseMayDependOnTheInput() {
    SplittableRandom random = new SplittableRandom(2);
    Model model =
        fit(
            Map.of("noise", "input-dependent", "transform", "none"),
            observe(
                200,
                1,
                x -> Math.sin(6 * x[0]) + 0.02 * Math.exp(3 * x[0]) * random.nextGaussian()));
    assertThat(noiseSd(model, 0.1)).isCloseTo(0.02 * Math.exp(0.3), withinPercentage(30));
    assertThat(noiseSd(model, 0.9)).isCloseTo(0.02 * Math.exp(2.7), withinPercentage(30));
  }

  @Test
  void degenerateDataGiveFinitePredictions() {
    double[] nearDuplicates = new double[30];
    Arrays.setAll(nearDuplicates, i -> 0.5 + i * 1e-12);
    for (Observations data :
        List.of(
            observe(1, 1, x -> 3),
            observe(9, 1, x -> 2),
            observe(9, 1, x -> 1e200 * x[0]),
            Observations.standardized(Points.ofColumns(nearDuplicates), nearDuplicates, false))) {
      for (Map<String, ?> options :
          List.of(Map.<String, Object>of(), Map.of("noise-variance", 0))) {
        Predictions at = fit(options, data).predict(Points.ofColumns(new double[] {0, 0.5, 1}));
        assertThat(Arrays.stream(at.means())).allMatch(Double::isFinite);
        assertThat(Arrays.stream(at.variances())).allMatch(v -> v > 0 && Double.isFinite(v));
      }
    }
  }

  @Test
  void pastItsLimitsItInterpolatesEveryResultAndSaysSo() {
    List<String> notes = new ArrayList<>();
    Observations data = observe(500, 2, x -> Math.hypot(x[0] - 0.3, x[1] - 0.6));
    Model model =
        Fixtures.fitAny(
            Fixtures.task(Goal.MINIMIZE, Fixtures.cube(2), 1, notes),
            Map.of("exact-limit", 60, "training-limit", 40, "noise-variance", 0),
            data);
    assertThat(model.observations().outputs()).isEqualTo(data.outputs());
    assertThat(model.means(data.points()))
        .containsExactly(model.observations().values(), within(1e-6));
    assertThat(output(model, 0.9, 0.1)).isCloseTo(Math.hypot(0.6, 0.5), within(0.02));
    assertThat(notes).singleElement().asString().contains("over 60 results");
  }

  @Test
  void settingsThatClashNameTheirKey() {
    Observations data = observe(5, 2, x -> x[0]);
    Map.of(
            Map.of("kernel", "matern25"),
                "kernel: unknown kernel 'matern25'; did you mean 'matern52'",
            Map.of("shape", 2), "shape: is for kernel",
            Map.of("length-scales", List.of(1, 1, 1)), "length-scales: has 3 numbers",
            Map.of("transform", "log", "signal-variance", 1), "transform: cannot apply",
            Map.of("noise", "input-dependent", "noise-variance", 1), "noise: cannot apply")
        .forEach(
            (options, message) ->
                assertThatThrownBy(() -> fit(options, data))
                    .isInstanceOf(InvalidInputException.class)
                    .hasMessageStartingWith(message));
  }
}
