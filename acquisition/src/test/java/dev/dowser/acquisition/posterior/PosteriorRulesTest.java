package dev.dowser.acquisition.posterior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.dowser.acquisition.Acquisition;
import dev.dowser.acquisition.Score;
import dev.dowser.core.Prior;
import dev.dowser.core.Space;
import dev.dowser.core.Study;
import dev.dowser.core.Trial;
import dev.dowser.core.goal.GaussianKernel;
import dev.dowser.core.model.ApproximateLikelihood;
import dev.dowser.core.model.Conditioning;
import dev.dowser.core.model.JointCovariance;
import dev.dowser.core.model.Model;
import dev.dowser.core.model.Observations;
import dev.dowser.core.model.OutputScale;
import dev.dowser.core.model.Predictions;
import dev.dowser.core.model.Surrogate;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.numerics.StandardNormal;
import dev.dowser.core.plugin.Options;
import dev.dowser.core.strategy.Situation;
import dev.dowser.core.task.Memory;
import dev.dowser.core.task.Task;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PosteriorRulesTest {
  private static final ObjectMapper MAPPER = new ObjectMapper();
  private static final Task FLAT = task(Prior.uniform());
  private static final Points GRID =
      Points.of(
          IntStream.range(0, 121)
              .mapToObj(i -> new double[] {Math.floorDiv(i, 11) / 10.0, i % 11 / 10.0})
              .toArray(double[][]::new));

  private final JsonNode reference;
  private final Points at;
  private final Model model;
  private final ApproximateLikelihood likelihood;

  PosteriorRulesTest() throws IOException {
    reference = MAPPER.readTree(getClass().getResourceAsStream("/acquisitions.json"));
    at = Points.of(MAPPER.convertValue(reference.get("at"), double[][].class));
    model = fit(Map.of("signal-variance", 0.8, "noise-variance", 0.01));
    likelihood = new ApproximateLikelihood(model, -0.2);
  }

  @Test
  void theLikelihoodAndItsVarianceAgreeWithTheReference() {
    double[] logs = likelihood.logAt(at);
    double[] scores = score("max-var", Map.of(), FLAT, model).at(at);
    for (int i = 0; i < at.size(); i++) {
      assertThat(Math.exp(logs[i])).isCloseTo(row("likelihood")[i], withinPercentage(1e-5));
      assertThat(Math.exp(scores[i])).isCloseTo(row("maxVar")[i], withinPercentage(1e-4));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"max-var", "exp-int-var", "exp-int-sd"})
  void gradientsAgreeWithDifferencesUnderAGaussianKernel(String rule) {
    Space square = Space.builder().real("a", 0, 1).real("b", 0, 1).build();
    assertGradients(
        score(rule, Map.of(), Study.posterior(square).bandwidth(0.3).build().task(), model));
  }

  @Test
  void theRulesSeeAGaussianKernelsMeanWeightToWithinAFewHundredths() {
    double[] logs = SoftThreshold.likelihood(model, new GaussianKernel(0.5)).logAt(GRID);
    Predictions predictions = model.predict(GRID);
    OutputScale scale = model.observations().scale();
    for (int i = 0; i < logs.length; i++) {
      double sd = Math.sqrt(predictions.variances()[i] + model.noiseVariance(GRID.row(i)));
      double weight = 0;
      for (int step = -60; step <= 60; step++) {
        double u = Math.max(0, scale.toOutput(predictions.means()[i] + sd * step / 10)) / 0.5;
        weight += Math.exp(-u * u / 2) * StandardNormal.density(step / 10.0) / 10;
      }
      assertThat(Math.exp(logs[i])).isCloseTo(weight, within(0.05));
    }
  }

  @Test
  void theExpectedIntegratedVarianceAgreesWithTheReference() {
    double now =
        LikelihoodMoments.at(GRID, likelihood).stream()
            .mapToDouble(each -> Math.exp(each.logVariance()))
            .sum();
    double[] removed = summed(new ExpectedIntegratedVariance(), GRID, FLAT);
    assertThat(Arrays.stream(removed).map(gain -> (now - gain) / 121).toArray())
        .containsExactly(row("expIntVar"), within(1e-9));
  }

  @Test
  void drawnNodesAgreeWithAFineSumUnderAPrior() {
    Task task = task(Prior.normal(0.7, 0.2));
    for (IntegratedAcquisition rule :
        List.of(new ExpectedIntegratedVariance(), new ExpectedIntegratedDeviation())) {
      assertThat(shares(score(rule.name(), Map.of("nodes", 1024), task, model).at(at)))
          .containsExactly(shares(summed(rule, task.domain().spread(4096, 1), task)), within(0.02));
    }
  }

  // The part of each likelihood's change that is linear in the run's result, by quadrature.
  @Test
  void theDeviationRemovedAgreesWithSimulatedRuns() {
    List<LikelihoodMoments> moments = LikelihoodMoments.at(GRID, likelihood);
    double[] gains = new double[at.size()];
    for (int i = 0; i < gains.length; i++) {
      double[] x = at.row(i);
      double noise = model.noiseVariance(x);
      double sd = Math.sqrt(model.predict(Points.of(x)).variances()[0] + noise);
      double mean = model.means(Points.of(x))[0];
      double[] changes = new double[GRID.size()];
      for (int step = -24; step <= 24; step++) {
        double z = step / 4.0;
        Model after = model.require(Conditioning.class, "").conditionedOn(x, mean + z * sd, noise);
        double[] logs = new ApproximateLikelihood(after, -0.2).logAt(GRID);
        Arrays.setAll(
            changes, j -> changes[j] + z * StandardNormal.density(z) / 4 * Math.exp(logs[j]));
      }
      for (int j = 0; j < changes.length; j++) {
        double variance = Math.exp(moments.get(j).logVariance());
        double left = Math.max(0, variance - 0.99 * changes[j] * changes[j]);
        gains[i] += Math.sqrt(variance) - Math.sqrt(left);
      }
    }
    assertThat(summed(new ExpectedIntegratedDeviation(), GRID, FLAT))
        .containsExactly(gains, within(1e-4));
  }

  @ParameterizedTest
  @CsvSource({
    "max-var, constant", "exp-int-var, constant", "exp-int-sd, constant",
    "max-var, input-dependent", "exp-int-var, input-dependent", "exp-int-sd, input-dependent"
  })
  void gradientsAgreeWithDifferences(String rule, String noise) {
    Score score =
        score(
            rule,
            Map.of(),
            task(Prior.normal(0.7, 0.2)),
            noise.equals("constant") ? model : fit(Map.of("signal-variance", 0.8, "noise", noise)));
    assertGradients(score);
  }

  @ParameterizedTest
  @ValueSource(strings = {"max-var", "exp-int-var", "exp-int-sd"})
  void batchesGatherRoundASmallPosteriorInFourDimensions(String rule) {
    Space.Builder builder = Space.builder();
    List.of("a", "b", "c", "d").forEach(name -> builder.real(name, 0, 1));
    Study study =
        Study.posterior(builder.build()).strategy(rule).threshold(0.02).seed(1).threads(1).build();
    SplittableRandom random = new SplittableRandom(1);
    for (int batch = 0; batch < 20; batch++) {
      List<Trial> trials = study.ask(3);
      assertThat(trials).extracting(Trial::point).doesNotHaveDuplicates();
      for (Trial trial : trials) {
        double squares = Arrays.stream(trial.point().reals()).map(x -> (x - 0.3) * (x - 0.3)).sum();
        study.tell(trial.number(), squares + 0.005 * random.nextGaussian());
      }
    }
    assertThat(study.trials().subList(45, 60))
        .filteredOn(trial -> trial.value() < 0.15)
        .hasSizeGreaterThan(10);
  }

  private void assertGradients(Score score) {
    for (double[] x : at.rows()) {
      double[] gradient = new double[2];
      assertThat(score.smooth().orElseThrow().value(x, gradient))
          .isCloseTo(score.at(Points.of(x))[0], withinPercentage(1e-5));
      for (int axis = 0; axis < 2; axis++) {
        double[] ahead = x.clone();
        double[] behind = x.clone();
        ahead[axis] += 1e-5;
        behind[axis] -= 1e-5;
        double[] ends = score.at(Points.of(ahead, behind));
        assertThat(gradient[axis])
            .isCloseTo(
                (ends[0] - ends[1]) / 2e-5, within(1e-3 * Math.hypot(gradient[0], gradient[1])));
      }
    }
  }

  private static double[] shares(double[] values) {
    double sum = Arrays.stream(values).sum();
    return Arrays.stream(values).map(value -> value / sum).toArray();
  }

  private double[] summed(IntegratedAcquisition rule, Points points, Task task) {
    List<Double> logPriors =
        Arrays.stream(task.domain().prior().logDensities(points)).boxed().toList();
    QuadratureNodes nodes =
        new QuadratureNodes(points, LikelihoodMoments.at(points, likelihood), logPriors);
    return new IntegratedGain(
            model,
            model.require(JointCovariance.class, "").covarianceWith(points),
            rule.formula(nodes, task.domain().prior()))
        .at(at);
  }

  private double[] row(String name) {
    return MAPPER.convertValue(reference.get(name), double[].class);
  }

  private Model fit(Map<String, ?> variances) {
    Map<String, Object> options = new HashMap<>(variances);
    options.putAll(Map.of("kernel", "rbf", "length-scales", List.of(0.25, 0.4)));
    Points x = Points.of(MAPPER.convertValue(reference.get("x"), double[][].class));
    Surrogate gp = FLAT.plugins().named(Surrogate.class, "gp");
    return gp.configure(Options.of(gp.options(), options), FLAT)
        .fit(Observations.standardized(x, row("y"), false), Memory.EMPTY, 0);
  }

  private static Score score(String rule, Map<String, ?> options, Task task, Model model) {
    Acquisition acquisition = task.plugins().named(Acquisition.class, rule);
    return acquisition
        .configure(Options.of(acquisition.options(), options), task)
        .prepare(Situation.of(() -> model, 1));
  }

  private static Task task(Prior first) {
    Space space = Space.builder().real("a", 0, 1, first).real("b", 0, 1).build();
    return Study.posterior(space).threshold(-0.2).threads(1).build().task();
  }
}
