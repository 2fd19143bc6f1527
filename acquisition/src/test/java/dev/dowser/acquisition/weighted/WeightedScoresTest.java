package dev.dowser.acquisition.weighted;

import static dev.dowser.acquisition.weighted.ReferenceExample.AT;
import static dev.dowser.acquisition.weighted.ReferenceExample.FLAT;
import static dev.dowser.acquisition.weighted.ReferenceExample.PEAKED;
import static dev.dowser.acquisition.weighted.ReferenceExample.assertNear;
import static dev.dowser.acquisition.weighted.ReferenceExample.assertSmooth;
import static dev.dowser.acquisition.weighted.ReferenceExample.row;
import static dev.dowser.acquisition.weighted.ReferenceExample.score;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dowser.acquisition.Score;
import dev.dowser.core.model.Conditioning;
import dev.dowser.core.model.JointCovariance;
import dev.dowser.core.model.Model;
import dev.dowser.core.model.Observations;
import dev.dowser.core.model.OutputScale;
import dev.dowser.core.model.Predictions;
import dev.dowser.core.model.VarianceIntegrals;
import dev.dowser.core.numerics.Designs;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.plugin.Options;
import dev.dowser.core.strategy.Situation;
import dev.dowser.density.WeightedPoints;
import dev.dowser.density.weighting.OutputWeighting;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WeightedScoresTest {
  private final Model rbf = ReferenceExample.model("rbf");

  @Test
  void pointwiseRulesMatchTheReference() {
    PointWeight weight = PointWeight.of(ReferenceExample.mixture());
    assertNear(exp(ReferenceExample.mixture().logDensities(AT)), row("mixtureWeight"), 1e-12);
    assertNear(exp(WeightedScore.logVariance(rbf, weight).at(AT)), row("usLw"), 1e-9);
    double[] bounds = WeightedScore.confidenceBound(rbf, weight, 1).at(AT);
    assertNear(Arrays.stream(bounds).map(score -> -score).toArray(), row("lcbLwKappa1"), 1e-9);
  }

  @Test
  void closedFormsMatchTheReference() {
    assertNear(
        score("ivr", Map.of("region", "unbounded"), FLAT, rbf).at(AT), row("ivrWholePlane"), 1e-6);
    assertNear(score("ivr", Map.of(), FLAT, rbf).at(AT), row("ivrUnitSquare"), 2e-6);
    assertNear(score("ivr-iw", Map.of(), FLAT, rbf).at(AT), row("ivrUnitSquare"), 2e-6);
    Integrator integrator = new Integrator(FLAT, Situation.of(() -> rbf, 1));
    assertNear(
        integrator.againstMixture(ReferenceExample::mixture).orElseThrow().at(AT),
        row("ivrLw"),
        1e-6);
  }

  @Test
  void aComponentCountSelectsTheMixture() {
    assertThat(score("us-lw", Map.of("components", 2), PEAKED, rbf).at(AT))
        .isEqualTo(score("us-lw", Map.of("weight", "mixture"), PEAKED, rbf).at(AT))
        .isNotEqualTo(score("us-lw", Map.of(), PEAKED, rbf).at(AT));
  }

  @Test
  void theOptimisingFormTakesTheMeanOff() {
    double[] expected = rbf.means(AT);
    Arrays.setAll(expected, i -> 3 * row("ivrUnitSquare")[i] - expected[i]);
    assertNear(score("ivr-bo", Map.of("kappa", 3), FLAT, rbf).at(AT), expected, 1e-6);
  }

  @ParameterizedTest
  @ValueSource(strings = {"rbf", "matern32"})
  void integralsAreTheVarianceThatConditioningRemoves(String kernel) {
    Model model = ReferenceExample.model(kernel);
    WeightedPoints flat = WeightedPoints.equally(FLAT.domain().spread(8192, 3));
    assertNear(score("ivr", Map.of(), PEAKED, model).at(AT), removed(model, flat), 0.02);
    WeightedPoints likely = WeightedPoints.equally(PEAKED.domain().samplePrior(8192, 3));
    assertNear(score("ivr-iw", Map.of(), PEAKED, model).at(AT), removed(model, likely), 0.02);
    double[] rare =
        removed(model, OutputWeighting.configure(Options.NONE, PEAKED).ratio(model, 1e-5).sample());
    assertNear(score("ivr-lw", Map.of("weight", "raw"), PEAKED, model).at(AT), rare, 0.15);
    assertNear(
        score("ivr-lw", Map.of("weight", "mixture", "components", 8), PEAKED, model).at(AT),
        rare,
        0.2);
  }

  @ParameterizedTest
  @CsvSource({
    "us-lw, weight, raw",
    "us-lw, weight, mixture",
    "lcb-lw, weight, raw",
    "lcb-lw, components, bic",
    "ivr, region, bounds",
    "ivr, region, unbounded",
    "ivr-bo, region, bounds",
    "ivr-iw, fitter, em",
    "ivr-lw, weight, raw",
    "ivr-lw, weight, mixture",
    "ivr-lwbo, weight, mixture",
    "eigf,,",
    "mi,,"
  })
  void gradientsMatchFiniteDifferences(String rule, String key, String value) {
    Map<String, ?> options = key == null ? Map.of() : Map.of(key, value);
    assertSmooth(score(rule, options, PEAKED, rbf));
    assertSmooth(score(rule, options, PEAKED, ReferenceExample.model("matern52")));
  }

  @Test
  void mutualInformationFollowsNoiseThatVaries() {
    Model model =
        ReferenceExample.fit(Map.of("noise", "input-dependent"), ReferenceExample.observations());
    Score score = score("mi", Map.of(), FLAT, model);
    double[] nats = model.predict(AT).variances();
    Arrays.setAll(nats, i -> Math.log(1 + nats[i] / model.noiseVariance(AT.row(i))) / 2);
    assertNear(score.at(AT), nats, 1e-9);
    assertSmooth(score);
  }

  @Test
  void globalFitAddsTheSquaredStepFromTheNearestResult() {
    double[] nearest = {0.9875, 0.9376, -0.9052, -0.1405, 1.2319};
    Predictions at = rbf.predict(AT);
    double[] expected = new double[nearest.length];
    Arrays.setAll(expected, i -> at.variances()[i] + Math.pow(at.means()[i] - nearest[i], 2));
    assertNear(score("eigf", Map.of(), FLAT, rbf).at(AT), expected, 1e-9);
  }

  @Test
  void logPdfPrefersTheRunThatLeavesLessUncertainty() {
    double[] gaps =
        score("log-pdf", Map.of(), PEAKED, rbf)
            .at(Points.of(new double[] {0.4, 0.35}, new double[] {0, 1}, new double[] {9, 9}));
    assertThat(gaps[0]).isNegative().isGreaterThan(gaps[1]).isGreaterThan(gaps[2]);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.1, 0.2, 0.3, 0.45, 0.7, 1})
  void roundingErrorNeverScoresHighestWithoutNoise(double length) {
    Points points = Designs.sobol(40, 2, 1);
    double[] values = points.rows().stream().mapToDouble(x -> x[0] * x[1]).toArray();
    Model model =
        ReferenceExample.fit(
            Map.of(
                "kernel",
                "rbf",
                "length-scales",
                length,
                "signal-variance",
                1,
                "noise-variance",
                0),
            Observations.of(points, values, OutputScale.linear(0, 1)));
    Score score = score("ivr", Map.of(), FLAT, model);
    Score fine =
        new NodeSum(
            model,
            model.require(JointCovariance.class, "test"),
            WeightedPoints.equally(Designs.sobol(8192, 2, 5)));
    Points apart = Designs.sobol(64, 2, 9);
    assertNear(score.at(apart), fine.at(apart), 0.25);
    double best = Arrays.stream(fine.at(apart)).max().orElseThrow();
    for (double offset : new double[] {0, 1e-8, 1e-6, 1e-4}) {
      double[] moved = Arrays.stream(points.column(0)).map(x -> x + offset).toArray();
      Points close = Points.ofColumns(moved, points.column(1));
      double[] found = score.at(close);
      double[] truth = fine.at(close);
      for (int i = 0; i < found.length; i++) {
        assertThat(found[i]).isBetween(0.0, truth[i] + 0.25 * best);
      }
    }
    if (length <= 0.2 || length == 1) {
      assertThat(model.require(VarianceIntegrals.class, "test").overCube().isPresent())
          .isEqualTo(length < 1);
    }
  }

  @Test
  void theFallbackWithoutCovariancesIsSmooth() {
    assertSmooth(WeightedScore.variance(rbf, PointWeight.of(PEAKED.domain().prior()), 0.1));
    assertSmooth(WeightedScore.variance(rbf, PointWeight.FLAT, 0.1));
  }

  private static double[] removed(Model model, WeightedPoints nodes) {
    double[] before = model.predict(nodes.points()).variances();
    return AT.rows().stream()
        .map(x -> model.require(Conditioning.class, "test").conditionedOn(x, 0, 0))
        .map(after -> after.predict(nodes.points()).variances())
        .mapToDouble(
            after ->
                IntStream.range(0, after.length)
                    .mapToDouble(j -> nodes.weights()[j] * (before[j] - after[j]))
                    .sum())
        .toArray();
  }

  private static double[] exp(double[] logs) {
    return Arrays.stream(logs).map(Math::exp).toArray();
  }
}
