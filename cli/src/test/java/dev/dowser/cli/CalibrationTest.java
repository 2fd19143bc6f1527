package dev.dowser.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.dowser.analysis.Posterior;
import dev.dowser.cli.text.Figures;
import dev.dowser.core.Journal;
import dev.dowser.core.Objective;
import dev.dowser.core.Outcome;
import dev.dowser.core.Point;
import dev.dowser.core.Prior;
import dev.dowser.core.RunPlan;
import dev.dowser.core.Space;
import dev.dowser.core.Study;
import dev.dowser.core.StudyBuilder;
import dev.dowser.core.task.Observed;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.junit.jupiter.api.Test;

/** Posteriors from observed data, against closed forms and quadrature. */
class CalibrationTest {
  private static final double[] TIMES = {0, 1, 2, 3, 4, 5, 6, 7};
  // 1 + t / 2, plus errors.
  private static final double[] LINE = {1.08, 1.41, 2.12, 2.44, 2.89, 3.62, 3.97, 4.55};
  private static final Space PLANE = Space.builder().real("a", -3, 5).real("b", -2, 2).build();

  @Test
  void aLineWithStatedErrorsHasThePosteriorOfLeastSquares() {
    Posterior posterior =
        calibrate(PLANE, Observed.of("y", LINE).sd(0.1), 26, CalibrationTest::line);
    SimpleRegression exact = regression();
    double scale = 0.1 / Math.sqrt(exact.getMeanSquareError());

    assertMoments(posterior, "a", exact.getIntercept(), scale * exact.getInterceptStdErr());
    assertMoments(posterior, "b", exact.getSlope(), scale * exact.getSlopeStdErr());
    assertThat(posterior.bestFit().real("b")).isCloseTo(exact.getSlope(), within(2e-4));
    assertThat(posterior.correlations().get("a").get("b"))
        .isCloseTo(-3.5 / Math.sqrt(17.5), within(0.02));
    assertThat(posterior.likelihood(posterior.bestFit())).isCloseTo(1, within(1e-6));
    assertThat(posterior.threshold()).isNaN();
    assertThat(posterior.errorSds()).isEmpty();
    assertThat(posterior.warnings()).isEmpty();
  }

  @Test
  void withInferredErrorsItIsStudentsT() {
    Posterior posterior = calibrate(PLANE, Observed.of("y", LINE), 30, CalibrationTest::line);
    SimpleRegression exact = regression();

    assertMoments(posterior, "b", exact.getSlope(), exact.getSlopeStdErr() * Math.sqrt(6.0 / 4));
    // The median of a chi-squared variable with 6 degrees of freedom is 5.348.
    assertThat(posterior.errorSds().get("y"))
        .isCloseTo(Math.sqrt(exact.getSumSquaredErrors() / 5.348), withinPercentage(6));
  }

  @Test
  void severalOutputsAndAPriorCombineByTheirPrecisions() {
    Space space = Space.builder().real("a", -50, 50, Prior.normal(1, 0.5)).build();
    Study study =
        Study.posterior(space)
            .observed(Observed.of("once", 2).sd(0.5))
            .observed(Observed.of("twice", 3, Double.NaN, 5).sd(1, 1, 2))
            .notes(note -> {})
            .build();
    study.run(
        RunPlan.budget(22),
        run -> {
          double a = run.point().real("a");
          return Outcome.of("twice", new double[] {2 * a, 0, 2 * a}).with("once", a);
        });

    assertMoments(
        Posterior.of(study), "a", (4 * 1 + 4 * 2 + 4 * 1.5 + 2.5) / 13, 1 / Math.sqrt(13));
  }

  @Test
  void bothModesKeepTheirShares() {
    Space space = Space.builder().real("a", -2, 2).build();
    // The left branch is the steeper, so its mode holds less.

    Posterior posterior =
        calibrate(
            space,
            Observed.of("y", 1).sd(0.01),
            40,
            p -> new double[] {Math.exp(p.real("a")) / 2 + Math.exp(-3 * p.real("a")) / 200});
    DoubleUnaryOperator density =
        a -> Math.exp(-Math.pow((Math.exp(a) / 2 + Math.exp(-3 * a) / 200 - 1) / 0.01, 2) / 2);
    double left = IntStream.range(0, 20_000).mapToDouble(i -> -i / 1e4).map(density).sum();
    double right = IntStream.range(0, 20_000).mapToDouble(i -> i / 1e4).map(density).sum();

    assertThat(posterior.draws(8192).stream().filter(draw -> draw.real("a") < 0).count() / 8192.0)
        .isCloseTo(left / (left + right), within(0.04));
    assertThat(posterior.warnings()).isEmpty();
  }

  @Test
  void scatterThatANoisySimulatorsOutputsShareIsNotCountedTwice() {
    Space space = Space.builder().real("a", -5, 5).build();
    Study study =
        Study.posterior(space)
            .observed(Observed.of("y", 1, 1.05, 0.95, 1.02, 0.98, 1))
            .noisy(true)
            .initial(120)
            .build();
    study.run(
        RunPlan.budget(120),
        run -> {
          SplittableRandom random = new SplittableRandom(run.seed());
          double shared = run.point().real("a") + 0.5 * random.nextGaussian();
          return Outcome.of(
              "y",
              DoubleStream.generate(() -> shared + 0.1 * random.nextGaussian()).limit(6).toArray());
        });

    // The truth is 0.5, and independent scatter would give 0.2.
    assertThat(Posterior.of(study).parameters().get("a").sd()).isBetween(0.4, 0.65);
  }

  @Test
  void aConstraintOnParametersOrOutputsCutsThePosterior() {
    for (String constraint : List.of("b <= 0.5", "double <= 1")) {
      Study study =
          Study.posterior(PLANE)
              .observed(Observed.of("y", LINE).sd(0.1))
              .constraint(constraint)
              .build();
      study.run(
          RunPlan.budget(24),
          run -> Outcome.of("y", line(run.point())).with("double", 2 * run.point().real("b")));

      assertThat(Posterior.of(study).draws(1000)).allMatch(draw -> draw.real("b") < 0.501);
    }
  }

  @Test
  void aResumedStudyAndAnyNumberOfThreadsGiveTheSameTrials() {
    StudyBuilder builder =
        Study.posterior(PLANE).observed(Observed.of("y", LINE).sd(0.1)).initial(8);
    Objective objective = run -> Outcome.of("y", line(run.point()));
    Study steady = builder.threads(1).build();
    steady.run(RunPlan.budget(12), objective);
    builder.threads(3).journal(Journal.inMemory());
    IntStream.rangeClosed(9, 12)
        .forEach(budget -> builder.build().run(RunPlan.budget(budget), objective));

    assertThat(builder.build().trials()).isEqualTo(steady.trials());
  }

  @Test
  void tooFewRunsAreWarnedOf() {
    Posterior posterior =
        calibrate(
            PLANE,
            Observed.of("y", 0.3, -0.4, 0.1).sd(0.01),
            20,
            p ->
                new double[] {
                  Math.sin(3 * p.real("a")),
                  Math.cos(4 * p.real("b")),
                  Math.sin(p.real("a") * p.real("b"))
                });

    assertThat(posterior.warnings())
        .anyMatch(each -> each.contains("rivals the measurement error"));
  }

  @Test
  void dataThatNoParametersFitAreWarnedOf() {
    assertThat(
            calibrate(PLANE, Observed.of("y", LINE).sd(0.02), 24, CalibrationTest::line).warnings())
        .singleElement()
        .asString()
        .contains(
            "No parameters fit the data of y",
            Figures.of(Math.sqrt(regression().getSumSquaredErrors() / 8) / 0.02, 2) + " times");
  }

  @Test
  void aPatternInTheResidualsIsWarnedOf() {
    double[] places = IntStream.range(0, 60).mapToDouble(i -> i * 7 / 59.0).toArray();
    Observed bent =
        Observed.of(
                "y", Arrays.stream(places).map(t -> 1 + t / 2 + 0.1 * Math.sin(2 * t)).toArray())
            .at(places);
    Study study = Study.posterior(PLANE).observed(bent).build();
    study.run(RunPlan.budget(24), run -> Outcome.of("y", line(run.point())).with("y.at", TIMES));

    assertThat(Posterior.of(study).warnings())
        .singleElement()
        .asString()
        .contains("Neighbouring residuals of y");
  }

  @Test
  void aCurveTooCoarseToInterpolateIsWarnedOf() {
    Space space = Space.builder().real("a", 0, 2).build();
    Study study =
        Study.posterior(space).observed(Observed.of("y", 0.25, 6.25).at(0.5, 2.5).sd(0.05)).build();
    study.run(
        RunPlan.budget(22),
        run ->
            Outcome.of("y", Arrays.stream(TIMES).map(t -> run.point().real("a") * t * t).toArray())
                .with("y.at", TIMES));

    assertThat(Posterior.of(study).warnings()).anyMatch(each -> each.contains("too few points"));
  }

  @Test
  void aBoundThatThePosteriorPressesOnIsWarnedOf() {
    Space narrow = Space.builder().real("a", -3, 5).real("b", -2, 0.46).build();

    assertThat(
            calibrate(narrow, Observed.of("y", LINE).sd(0.1), 24, CalibrationTest::line).warnings())
        .singleElement()
        .asString()
        .contains("of b presses on its upper bound");
  }

  @Test
  void parametersThatTheDataCannotTellAreWarnedOf() {
    Space space =
        Space.builder()
            .real("a", 0, 2)
            .real("b", 0.2, 2)
            .real("c", 0.2, 2)
            .real("idle", 0, 1)
            .build();
    Posterior posterior =
        calibrate(
            space,
            Observed.of("y", LINE).sd(0.1),
            50,
            p ->
                Arrays.stream(TIMES)
                    .map(t -> p.real("a") + p.real("b") * p.real("c") * t)
                    .toArray());

    assertThat(posterior.warnings())
        .satisfiesExactly(
            first -> assertThat(first).contains("leave idle undetermined"),
            second ->
                assertThat(second).contains("leave b and c undetermined but for a combination"));
  }

  @Test
  void failuresWhereTheDataFitAreLeftOutAndWarnedOf() {
    Study study = Study.posterior(PLANE).observed(Observed.of("y", LINE).sd(0.1)).build();
    study.run(
        RunPlan.budget(50),
        run ->
            run.point().real("b") > 0.5
                ? Outcome.failed("diverged")
                : Outcome.of("y", line(run.point())));
    Posterior posterior = Posterior.of(study);

    assertThat(posterior.parameters().get("b").high()).isLessThan(0.51);
    assertThat(posterior.warnings()).anyMatch(each -> each.contains("Runs fail at parameters"));
    // The slope is normal with the mean 0.4986 and the sd 0.01543, cut at 0.5.
    assertThat(posterior.parameters().get("b").mean()).isCloseTo(0.4868, within(0.004));
  }

  @Test
  void failuresThatAreAccidentsChangeNothing() {
    Study study = Study.posterior(PLANE).observed(Observed.of("y", LINE).sd(0.1)).build();
    study.run(
        RunPlan.budget(50),
        run ->
            run.trial() % 6 == 0
                ? Outcome.failed("node lost")
                : Outcome.of("y", line(run.point())));
    Posterior posterior = Posterior.of(study);

    assertMoments(posterior, "b", regression().getSlope(), 0.1 / Math.sqrt(42));
    assertThat(posterior.warnings()).isEmpty();
  }

  @Test
  void wrongUnitsAreWarnedOfThoughTheErrorIsInferred() {
    Observed millivolts = Observed.of("y", Arrays.stream(LINE).map(y -> 1000 * y).toArray());
    Posterior tooLarge = calibrate(PLANE, millivolts, 22, CalibrationTest::line);
    Posterior tooShort =
        calibrate(
            PLANE,
            Observed.of("y", LINE),
            22,
            p -> Arrays.stream(TIMES).map(t -> p.real("a") + p.real("b") * t / 1000).toArray());

    assertThat(List.of(tooLarge, tooShort))
        .allMatch(each -> each.warnings().get(0).contains("explains next to nothing of y"));
  }

  @Test
  void oneResultGivesOnlyTheWarningThatItIsTooFew() {
    assertThat(
            calibrate(PLANE, Observed.of("y", LINE).sd(0.1), 1, CalibrationTest::line).warnings())
        .singleElement()
        .asString()
        .contains("too few results");
  }

  private static Posterior calibrate(
      Space space, Observed data, int budget, Function<Point, double[]> simulator) {
    Study study = Study.posterior(space).observed(data).seed(1).notes(note -> {}).build();
    study.run(RunPlan.budget(budget), run -> Outcome.of("y", simulator.apply(run.point())));
    return Posterior.of(study);
  }

  private static void assertMoments(Posterior posterior, String name, double mean, double sd) {
    assertThat(posterior.parameters().get(name).mean()).isCloseTo(mean, within(0.07 * sd));
    assertThat(posterior.parameters().get(name).sd()).isCloseTo(sd, withinPercentage(7));
  }

  private static double[] line(Point point) {
    return Arrays.stream(TIMES).map(t -> point.real("a") + point.real("b") * t).toArray();
  }

  private static SimpleRegression regression() {
    SimpleRegression regression = new SimpleRegression();
    IntStream.range(0, TIMES.length).forEach(i -> regression.addData(TIMES[i], LINE[i]));
    return regression;
  }
}
