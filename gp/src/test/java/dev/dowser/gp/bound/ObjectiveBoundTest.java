package dev.dowser.gp.bound;

import static dev.dowser.gp.Fixtures.centralDifferences;
import static dev.dowser.gp.Fixtures.points;
import static dev.dowser.gp.Fixtures.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dowser.core.model.Ensemble;
import dev.dowser.core.model.Model;
import dev.dowser.core.model.Observations;
import dev.dowser.core.model.OutputScale;
import dev.dowser.core.model.Predictions;
import dev.dowser.core.numerics.Designs;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.numerics.Workers;
import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.core.plugin.Options;
import dev.dowser.core.task.Goal;
import dev.dowser.core.task.Memory;
import dev.dowser.core.task.Task;
import dev.dowser.gp.Fixtures;
import dev.dowser.gp.algebra.EjmlAlgebra;
import dev.dowser.gp.posterior.ExactPosterior;
import dev.dowser.gp.surrogate.Settings;
import dev.dowser.gp.training.Hyperparameters;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.integration.SimpsonIntegrator;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.junit.jupiter.api.Test;

class ObjectiveBoundTest {
  private static final JsonNode REFERENCE = Fixtures.reference("objective-bound-gp.json");
  private static final double[] INDUCING = vector(REFERENCE.get("inducing"));
  private static final Points AT = points(REFERENCE.get("at"));
  private static final double REACHED = -REFERENCE.get("lowerBound").asDouble();
  private static final Observations MAXIMIZED =
      Observations.of(
          points(REFERENCE.get("x")), vector(REFERENCE.get("y")), OutputScale.linear(0, -1));
  private static final ExactPosterior PLAIN = plain(0.25, 0.8, 0.01);
  private static final RelativeElbo GAIN =
      new RelativeElbo(PLAIN, REACHED, new OptimalityGap.Unlimited(2));

  @Test
  void comesCloseToTheExactPosterior() {
    double elbo =
        Fixtures.reference("gp.json").at("/rbf/logMarginalLikelihood").asDouble()
            + GAIN.at(INDUCING, new double[2]);
    double evidence = REFERENCE.get("logEvidence").asDouble();
    assertThat(elbo).isBetween(evidence - 0.05, evidence);
    InducingValue q = GAIN.fit(INDUCING);
    assertThat(REACHED - q.mean())
        .isCloseTo(REFERENCE.get("meanZ").asDouble(), withinPercentage(5));
    assertThat(q.variance()).isCloseTo(REFERENCE.get("varianceZ").asDouble(), withinPercentage(15));
    Predictions predictions = model(q, 0).predict(AT);
    assertThat(negated(predictions.means()))
        .containsExactly(vector(REFERENCE.get("mean")), within(0.005));
    assertThat(predictions.variances())
        .containsExactly(vector(REFERENCE.get("variance")), within(0.003));
  }

  @Test
  void predictsExactlyFromTheExactMoments() {
    double rate = REFERENCE.get("meanZ").asDouble() / REFERENCE.get("varianceZ").asDouble();
    double shape = rate * REFERENCE.get("meanZ").asDouble();
    Predictions predictions =
        model(new InducingValue(REACHED, GAIN.gap(), shape, rate), 0).predict(AT);
    assertThat(negated(predictions.means()))
        .containsExactly(vector(REFERENCE.get("mean")), within(1e-7));
    assertThat(predictions.variances())
        .containsExactly(vector(REFERENCE.get("variance")), within(1e-7));
  }

  @Test
  void theBetaDivergenceMatchesQuadrature() {
    BetaDistribution q = new BetaDistribution(3.5, 6);
    BetaDistribution prior = new BetaDistribution(1, 2);
    double expected =
        new SimpsonIntegrator()
            .integrate(
                100_000,
                z -> q.density(z) * (q.logDensity(z) - prior.logDensity(z)),
                1e-9,
                1 - 1e-9);
    assertThat(new OptimalityGap.Limited(0.7, 2).divergence(3.5, 6).value())
        .isCloseTo(expected, within(1e-6));
  }

  @Test
  void aFarLimitActsLikeNone() {
    RelativeElbo far = new RelativeElbo(PLAIN, REACHED, new OptimalityGap.Limited(2e5, 4e5));
    assertThat(far.at(INDUCING, new double[2]))
        .isCloseTo(GAIN.at(INDUCING, new double[2]), within(1e-4));
  }

  @Test
  void theGradientInTheInducingPointMatchesDifferences() {
    for (OptimalityGap gap :
        List.of(new OptimalityGap.Unlimited(2), new OptimalityGap.Limited(0.5, 1.5))) {
      RelativeElbo gain = new RelativeElbo(PLAIN, REACHED, gap);
      double[] gradient = new double[2];
      gain.at(INDUCING, gradient);
      assertThat(gradient)
          .containsExactly(centralDifferences(gain::at, INDUCING, 1e-4), within(2e-3));
    }
  }

  @Test
  void theLearnedPointBeatsADenseSearch() {
    double[] x =
        new InducingSearch(Fixtures.cube(2).domain(), GAIN).searchGlobally(new double[2], 1);
    assertThat(Designs.sobol(512, 2, 4).rows())
        .allMatch(other -> GAIN.at(other, new double[2]) <= GAIN.at(x, new double[2]) + 1e-3);
  }

  @Test
  void theKernelLossHasTheGradientOfTheElbo() {
    Task task = Fixtures.task(Goal.MAXIMIZE, Fixtures.cube(2));
    Hyperparameters priors = new Settings(Options.NONE, task).candidates(MAXIMIZED).get(0);
    KernelRefit loss =
        new KernelRefit(PLAIN, priors, true, INDUCING, GAIN.fit(INDUCING), new EjmlAlgebra());
    double[] theta = loss.start();
    double[] gradient = new double[theta.length];
    loss.value(theta, gradient);
    assertThat(gradient).containsExactly(centralDifferences(loss, theta, 1e-5), within(1e-5));

    double[] ofPriors = new double[theta.length];
    priors.penalty(theta, ofPriors);
    double[] slopes =
        centralDifferences(
            (logs, unused) -> -elbo(plain(Math.exp(logs[0]), Math.exp(logs[1]), Math.exp(logs[2]))),
            new double[] {theta[0], theta[2], theta[3]},
            1e-3);
    assertThat(IntStream.of(0, 2, 3).mapToDouble(i -> gradient[i] - ofPriors[i]).toArray())
        .containsExactly(slopes, within(1e-3));
  }

  @Test
  void theEnsembleHasTheMomentsOfTheWhole() {
    BoundPosterior model = model(GAIN.fit(INDUCING), 16);
    Points x = Points.of(INDUCING);
    double[] values =
        model.require(Ensemble.class, "the test").members().stream()
            .mapToDouble(member -> member.means(x)[0])
            .toArray();
    double mean = Arrays.stream(values).average().orElseThrow();
    assertThat(Arrays.stream(values).max().orElseThrow()).isLessThan(REACHED);
    assertThat(mean).isCloseTo(model.means(x)[0], within(0.05));
    assertThat(Arrays.stream(values).map(v -> (v - mean) * (v - mean)).average().orElseThrow())
        .isCloseTo(model.predict(x).variances()[0], withinPercentage(30));
    assertThat(model(GAIN.fit(INDUCING), 0).capability(Ensemble.class)).isEmpty();
  }

  @Test
  void drawnPathsKeepTheBound() {
    BoundPosterior model = model(GAIN.fit(INDUCING), 0);
    for (long seed = 0; seed < 50; seed++) {
      assertThat(model.samplePath(seed).values(Points.of(INDUCING))[0]).isLessThan(REACHED + 1e-4);
    }
  }

  @Test
  void boundsAreInTheUsersSignAndUnits() {
    Points dense = Designs.sobol(4096, 2, 2);
    for (int sign : new int[] {1, -1}) {
      Model model =
          fit(
              sign > 0 ? Goal.MAXIMIZE : Goal.MINIMIZE,
              Arrays.stream(MAXIMIZED.outputs()).map(y -> sign * 1000 * y).toArray(),
              Map.of(
                  "optimum-at-least", sign > 0 ? 1800 : -1900,
                  "optimum-at-most", sign > 0 ? 1900 : -1800),
              new ArrayList<>());
      double lowest = Arrays.stream(model.means(dense)).min().orElseThrow();
      assertThat(sign * model.observations().scale().toOutput(lowest)).isBetween(1750.0, 2000.0);
      assertThat(model.observations().size()).isEqualTo(MAXIMIZED.size());
    }
  }

  @Test
  void saysWhenALimitIsBrokenAndGoesOn() {
    List<String> notes = new ArrayList<>();
    double[] outputs = MAXIMIZED.outputs();
    Model without = fit(Goal.MAXIMIZE, outputs, Map.of("optimum-at-least", 1), notes);
    assertThat(notes).isEmpty();
    Model broken = fit(Goal.MAXIMIZE, outputs, Map.of("optimum-at-most", 1), notes);
    assertThat(notes).singleElement().asString().contains("optimum-at-most = 1 allows");
    assertThat(broken.means(AT)).containsExactly(without.means(AT));
  }

  @Test
  void copesWithBoundsThatAreEqualOrFarOff() {
    for (double[] bounds :
        new double[][] {{1.5, 1.5}, {1.2319, 1.2319}, {-1e300, 1e300}, {1e9, 1e12}}) {
      Map<String, ?> options = Map.of("optimum-at-least", bounds[0], "optimum-at-most", bounds[1]);
      Predictions predictions =
          fit(Goal.MAXIMIZE, MAXIMIZED.outputs(), options, new ArrayList<>()).predict(AT);
      assertThat(Arrays.stream(predictions.means())).allMatch(Double::isFinite);
      assertThat(Arrays.stream(predictions.variances())).allMatch(Double::isFinite);
    }
  }

  @Test
  void refusesCrossedBoundsAndDistributions() {
    double[] outputs = MAXIMIZED.outputs();
    Map<String, ?> crossed = Map.of("optimum-at-least", 2, "optimum-at-most", 1);
    assertThatThrownBy(() -> fit(Goal.MINIMIZE, outputs, crossed, List.of()))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("swap them");
    assertThatThrownBy(() -> fit(Goal.DISTRIBUTION, outputs, Map.of(), List.of()))
        .hasMessageContaining("use \"gp\"");
  }

  private static double elbo(ExactPosterior plain) {
    double[] residuals = plain.observations().values().clone();
    plain.prior().mean().addTo(residuals, -1, plain.observations().points());
    plain.factor().solveLower(residuals);
    return new RelativeElbo(plain, REACHED, GAIN.gap()).at(INDUCING, new double[2])
        - (Arrays.stream(residuals).map(r -> r * r).sum() + plain.factor().logDeterminant()) / 2;
  }

  private static ExactPosterior plain(double firstLength, double signal, double noise) {
    return Fixtures.fit(
        Map.of(
            "kernel",
            "rbf",
            "length-scales",
            List.of(firstLength, 0.4),
            "signal-variance",
            signal,
            "noise-variance",
            noise),
        MAXIMIZED);
  }

  private static BoundPosterior model(InducingValue q, int members) {
    return BoundPosterior.of(
        InducedProcess.of(PLAIN, INDUCING, q.mean(), Workers.SERIAL), q, members, 1);
  }

  private static Model fit(
      Goal goal, double[] outputs, Map<String, ?> options, List<String> notes) {
    ObjectiveBoundProcess surrogate = new ObjectiveBoundProcess();
    return surrogate
        .configure(
            Options.of(surrogate.options(), options),
            Fixtures.task(goal, Fixtures.cube(2), 1, notes))
        .fit(
            Observations.standardized(MAXIMIZED.points(), outputs, goal == Goal.MAXIMIZE),
            Memory.EMPTY,
            0);
  }

  private static double[] negated(double[] values) {
    return Arrays.stream(values).map(value -> -value).toArray();
  }
}
