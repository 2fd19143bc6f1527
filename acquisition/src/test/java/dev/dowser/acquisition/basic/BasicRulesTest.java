package dev.dowser.acquisition.basic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.dowser.acquisition.Acquisition;
import dev.dowser.acquisition.Score;
import dev.dowser.acquisition.score.MomentScore;
import dev.dowser.core.EarlierResult;
import dev.dowser.core.Outcome;
import dev.dowser.core.Space;
import dev.dowser.core.Study;
import dev.dowser.core.model.Model;
import dev.dowser.core.model.Moments;
import dev.dowser.core.model.Observations;
import dev.dowser.core.model.OutputScale;
import dev.dowser.core.model.Surrogate;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.numerics.SmoothFunction;
import dev.dowser.core.plugin.Options;
import dev.dowser.core.plugin.Plugins;
import dev.dowser.core.strategy.Situation;
import dev.dowser.core.task.Goal;
import dev.dowser.core.task.Memory;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BasicRulesTest {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Space SQUARE = Space.builder().real("a", 0, 1).real("b", 0, 1).build();

  private final JsonNode reference;
  private final Points at;
  private final Study study;
  private final Model model;
  private final OutputScale.Linear scale;

  BasicRulesTest() throws IOException {
    try (InputStream stream = getClass().getResourceAsStream("/acquisitions.json")) {
      reference = JSON.readTree(stream);
    }
    at = Points.of(JSON.convertValue(reference.get("at"), double[][].class));
    study = study(Goal.MINIMIZE);
    model = study.model();
    scale = (OutputScale.Linear) model.observations().scale();
  }

  @Test
  void improvementsMatchTheReference() {
    double best = scale.toModel(Arrays.stream(numbers("y")).min().orElseThrow());
    double[] ei = below(new ExpectedImprovement(), best);
    double[] logEi = below(new LogExpectedImprovement(), best);
    double[] logPi = below(new ProbabilityOfImprovement(), best);

    for (int i = 0; i < at.size(); i++) {
      assertThat(scale.unit() * ei[i]).isCloseTo(numbers("ei")[i], withinPercentage(1e-5));
      assertThat(scale.unit() * Math.exp(logEi[i]))
          .isCloseTo(numbers("ei")[i], withinPercentage(1e-5));
      assertThat(Math.exp(logPi[i])).isCloseTo(numbers("pi")[i], withinPercentage(1e-5));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"ei", "pi", "log-ei"})
  void aPosteriorImprovesOnTheBestObservationAndAnOptimumOnTheLowestMean(String name) {
    Improvement rule = (Improvement) Plugins.installed().named(Acquisition.class, name);
    double best = scale.toModel(Arrays.stream(numbers("y")).min().orElseThrow());
    double lowest = Arrays.stream(model.means(model.observations().points())).min().orElseThrow();
    assertThat(lowest).isNotCloseTo(best, within(1e-3));
    BiFunction<Goal, Map<String, ?>, double[]> scores =
        (goal, options) ->
            rule.configure(Options.of(rule.options(), options), study(goal).task())
                .prepare(Situation.of(() -> model, 0))
                .at(at);
    assertThat(
            List.of(
                scores.apply(Goal.POSTERIOR, Map.of("xi", 0)),
                scores.apply(Goal.MINIMIZE, Map.of("xi", 0, "incumbent", "best-observation"))))
        .allSatisfy(each -> assertThat(each).containsExactly(below(rule, best), within(1e-9)));
    assertThat(
            List.of(
                scores.apply(Goal.MINIMIZE, Map.of("xi", 0)),
                scores.apply(Goal.POSTERIOR, Map.of("xi", 0, "incumbent", "lowest-mean"))))
        .allSatisfy(each -> assertThat(each).containsExactly(below(rule, lowest), within(1e-6)));
  }

  @Test
  void theBestObservationIsOneThatIsValid() {
    Space half = Space.builder().real("a", 0, 1).real("b", 0, 1).constraint("a <= 0.5").build();
    Study narrowed = Study.posterior(half).build();
    Points points =
        Points.of(new double[] {0.1, 0.5}, new double[] {0.4, 0.5}, new double[] {0.9, 0.5});
    Surrogate gp = Plugins.installed().named(Surrogate.class, "gp");
    Model noisy =
        gp.configure(Options.of(gp.options(), Map.of("noise-variance", 1)), narrowed.task())
            .fit(Observations.standardized(points, new double[] {3, 2, 1}, false), Memory.EMPTY, 0);
    double value =
        IncumbentRule.BEST_OBSERVATION.value(narrowed.task(), Situation.of(() -> noisy, 0));
    assertThat(noisy.observations().scale().toOutput(value)).isCloseTo(2, within(1e-12));
  }

  @Test
  void theConfidenceBoundMatchesTheReference() {
    assertThat(Arrays.stream(score("lcb", study).at(at)).map(s -> scale.toOutput(-s)).toArray())
        .containsExactly(numbers("lcbKappa1"), within(1e-9));
  }

  @Test
  void aPosteriorSchedulesKappa() {
    double kappa = Math.sqrt(2 * Math.log(Math.pow(12, 3) * Math.PI * Math.PI / 0.3));
    Moments first = study.predict(List.of(SQUARE.decode(at.row(0)))).get(0);

    assertThat(scale.toOutput(-score("lcb", study(Goal.POSTERIOR)).at(at)[0]))
        .isCloseTo(first.mean() - kappa * first.sd(), within(1e-9));
  }

  @Test
  void uncertaintyAndTheBadRuleAreTheirFormulas() {
    double mean = model.predict(at).means()[0];
    double variance = model.predict(at).variances()[0];

    assertThat(score("post-var", study).at(at)[0]).isEqualTo(variance);
    assertThat(score("bad", study).at(at)[0]).isEqualTo(mean - variance);
  }

  // φ(u) + u Φ(u) = φ(u) ∫ t exp(u t - t² / 2) dt over t > 0, here by the midpoint rule.
  @ParameterizedTest
  @CsvSource({"-0.999", "-1.001", "-40", "-999", "-1001", "-1e5"})
  void logExpectedImprovementHoldsFarIntoTheTail(double u) {
    double step = 1e-4 / -u;
    double integral =
        IntStream.range(0, 400_000)
            .mapToDouble(i -> (i + 0.5) * step)
            .map(t -> step * t * Math.exp(u * t - t * t / 2))
            .sum();

    assertThat(new LogExpectedImprovement().at(u, 1).value() + u * u / 2)
        .isCloseTo(Math.log(integral / Math.sqrt(2 * Math.PI)), within(1e-5));
  }

  @ParameterizedTest
  @ValueSource(strings = {"pi", "ei", "log-ei", "lcb", "us", "bad"})
  void gradientsMatchDifferences(String name) {
    Score score = score(name, study);
    SmoothFunction smooth = score.smooth().orElseThrow();
    for (double[] x : at.rows()) {
      double[] gradient = new double[2];
      assertThat(smooth.value(x, gradient))
          .isCloseTo(score.at(Points.of(x))[0], withinPercentage(1e-6));
      for (int axis = 0; axis < 2; axis++) {
        double[][] sides = {x.clone(), x.clone()};
        sides[0][axis] += 1e-6;
        sides[1][axis] -= 1e-6;
        double[] values = score.at(Points.of(sides));
        assertThat(gradient[axis])
            .isCloseTo((values[0] - values[1]) / 2e-6, withinPercentage(0.01));
      }
    }
  }

  @Test
  void aGrowingLatinHypercubeTakesAnEmptySliceOfEachAxis() {
    Study lhs = Study.minimize(SQUARE).strategy("lhs").build();
    lhs.run(20, point -> 0);

    for (String name : SQUARE.names()) {
      List<Integer> slices =
          lhs.trials().stream().map(t -> (int) (20 * t.point().real(name))).toList();
      assertThat(slices.subList(0, 19)).doesNotContain(slices.get(19));
    }
  }

  @Test
  void randomPointsAreUniform() {
    Study random = Study.minimize(SQUARE).strategy("random").build();
    random.run(405, point -> point.real("a"));

    assertThat(random.trials().stream().filter(t -> t.point().real("a") < 0.25).count())
        .isBetween(75L, 125L);
  }

  private double[] below(Improvement rule, double target) {
    return new MomentScore(model, Score.Kind.SIGNED, rule.below(target)).at(at);
  }

  private static Score score(String name, Study of) {
    return Plugins.installed()
        .named(Acquisition.class, name)
        .configure(Options.NONE, of.task())
        .prepare(Situation.of(of::model, 0));
  }

  private Study study(Goal goal) {
    Study pinned =
        Study.builder(goal, SQUARE)
            .strategy("random")
            .surrogate(
                "gp",
                Map.of(
                    "kernel", "rbf",
                    "length-scales", Arrays.stream(numbers("lengthScales")).boxed().toList(),
                    "signal-variance", reference.get("signalVariance").asDouble(),
                    "noise-variance", reference.get("noiseVariance").asDouble()))
            .build();
    double[][] x = JSON.convertValue(reference.get("x"), double[][].class);
    pinned.add(
        IntStream.range(0, x.length)
            .mapToObj(i -> new EarlierResult(SQUARE.decode(x[i]), Outcome.of(numbers("y")[i])))
            .toList());
    return pinned;
  }

  private double[] numbers(String key) {
    return JSON.convertValue(reference.get(key), double[].class);
  }
}
