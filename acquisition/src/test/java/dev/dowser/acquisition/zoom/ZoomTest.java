package dev.dowser.acquisition.zoom;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.dowser.acquisition.Score;
import dev.dowser.acquisition.score.MomentScore;
import dev.dowser.core.Point;
import dev.dowser.core.Space;
import dev.dowser.core.Study;
import dev.dowser.core.StudyBuilder;
import dev.dowser.core.Trial;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.numerics.SmoothFunction;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ZoomTest {
  private static final Space SPACE = Space.builder().real("x", 0, 1).real("y", 0, 1).build();
  private static final double[] CENTRE = {0.3, 0.4};
  private static final Points DIAGONAL =
      Points.of(
          CENTRE, new double[] {0.4, 0.5}, new double[] {0.2, 0.3}, new double[] {0.301, 0.399});

  private static double crease(Point p) {
    return Math.abs(p.real("x") - 0.3) + Math.abs(p.real("x") + p.real("y") - 0.9);
  }

  private static double valley(double[] x) {
    return 1e6 * Math.pow(x[0] + x[1] - x[2] - x[3] + 0.1, 2)
        + 1e4 * Math.pow(x[0] - x[1] + x[2] - x[3], 2)
        + 100 * Math.pow(x[0] - x[1] - x[2] + x[3] - 0.2, 2)
        + Math.pow(x[0] + x[1] + x[2] + x[3] - 1.7, 2);
  }

  private static Space cube(int dimension) {
    Space.Builder builder = Space.builder();
    IntStream.range(0, dimension).forEach(i -> builder.real("x" + i, 0, 1));
    return builder.build();
  }

  private static List<String> choosers(StudyBuilder builder) {
    Study study = builder.build();
    study.run(16, ZoomTest::crease);
    return study.trials().stream().map(trial -> trial.origin().chosenBy()).distinct().toList();
  }

  @Test
  void theFrameLaysANarrowCloudAlongAnAxisAndStretchesItToOne() {
    LocalFrame frame = new LocalFrame(SPACE.domain(), DIAGONAL);
    assertThat(frame.into(CENTRE)).containsExactly(new double[2], within(0.0));
    double[] along = frame.into(DIAGONAL.row(1));
    double[] across = frame.into(DIAGONAL.row(3));
    assertThat(new double[] {Math.abs(along[0]), along[1], across[0], Math.abs(across[1])})
        .containsExactly(new double[] {1, 0, 0, 1}, within(1e-9));
    assertThat(frame.outOf(across)).containsExactly(DIAGONAL.row(3), within(1e-12));
  }

  @Test
  void descendsATiltedValleyOfAMillionToOne() {
    Study study = Study.minimize(cube(4)).seed(2).build();
    study.run(45, p -> 50 + valley(p.reals()));
    assertThat(study.best().orElseThrow().value()).isCloseTo(50, within(1e-5));
  }

  @Test
  void takesLocalStepsEarlyWithManyInputs() {
    Study study = Study.minimize(cube(30)).build();
    study.run(46, p -> Arrays.stream(p.reals()).map(x -> (x - 0.4) * (x - 0.4)).sum());
    assertThat(study.trials()).anyMatch(trial -> trial.origin().chosenBy().equals("zoom"));
  }

  @Test
  void aLocalStepKeepsTheSameParametersActive() {
    Study study =
        Study.minimize(
                Space.builder()
                    .real("x", 0, 1)
                    .real("y", 0, 1)
                    .choice("kind", "a", "b", "c")
                    .real("z", 0, 1)
                    .when("kind == 'b'")
                    .build())
            .build();
    int localSteps = 0;
    for (int i = 0; i < 30; i++) {
      Trial trial = study.ask();
      Point point = trial.point();
      if (trial.origin().chosenBy().equals("zoom")) {
        localSteps++;
        assertThat(point.has("z")).isEqualTo(study.best().orElseThrow().point().has("z"));
      }
      study.tell(trial.number(), crease(point) + (point.has("z") ? point.real("z") : 0.5));
    }
    assertThat(localSteps).isPositive();
  }

  @Test
  void theGradientMatchesFiniteDifferencesInsideAndOutsideTheTrustRegion() {
    Study study = Study.minimize(SPACE).initial(8).build();
    study.run(8, ZoomTest::crease);
    MomentScore inside =
        new MomentScore(
            study.model(),
            Score.Kind.LOG_GAIN,
            (mean, variance) -> new MomentScore.Partials(variance - mean, -1, 1));
    Score score =
        new TrustRegionScore(inside, new LocalFrame(SPACE.domain(), DIAGONAL), SPACE.domain());
    SmoothFunction smooth = score.smooth().orElseThrow();
    for (double[] x : List.of(new double[] {0.31, 0.4102}, new double[] {0.38, 0.478})) {
      double[] gradient = new double[2];
      assertThat(smooth.value(x, gradient)).isCloseTo(score.at(Points.of(x))[0], within(1e-8));
      for (int axis = 0; axis < 2; axis++) {
        double[] above = x.clone();
        double[] below = x.clone();
        above[axis] += 1e-7;
        below[axis] -= 1e-7;
        double[] ends = score.at(Points.of(above, below));
        assertThat((ends[0] - ends[1]) / 2e-7 / gradient[axis]).isCloseTo(1, within(1e-4));
      }
    }
  }

  @Test
  void theDefaultTakesBothKindsOfStepUnlessTheStudyIsNoisyOrHasAnotherKindOfSurrogate() {
    assertThat(choosers(Study.minimize(SPACE))).containsExactly("initial", "log-ei", "zoom");
    assertThat(choosers(Study.minimize(SPACE).noisy(true)))
        .containsExactly("initial", "augmented-ei");
    assertThat(choosers(Study.minimize(SPACE).surrogate("obcgp", Map.of())))
        .containsExactly("initial", "log-ei");
  }

  @Test
  void aSurrogateOptionChangesOnlyWhatItNames() {
    Space line = Space.builder().real("x", -1, 1).build();
    Study plain = Study.minimize(line).build();
    Study restated = Study.minimize(line).surrogate("gp", Map.of("exact-limit", 1000)).build();
    Study otherKernel = Study.minimize(line).surrogate("gp", Map.of("kernel", "matern52")).build();
    List<Point> far = List.of(line.point(Map.of("x", -0.9)), line.point(Map.of("x", 0.75)));
    for (Study study : List.of(plain, restated, otherKernel)) {
      study.run(60, p -> p.real("x") * p.real("x"));
      assertThat(study.trials()).anyMatch(trial -> trial.origin().chosenBy().equals("zoom"));
      assertThat(study.predict(far).get(0).mean()).isCloseTo(0.81, within(0.02));
      assertThat(study.predict(far).get(1).mean()).isCloseTo(0.5625, within(0.02));
    }
    assertThat(restated.trials()).isEqualTo(plain.trials());
  }

  @Test
  void maximisingMirrorsMinimising() {
    Study low = Study.minimize(SPACE).build();
    Study high = Study.maximize(SPACE).build();
    low.run(20, ZoomTest::crease);
    high.run(20, p -> -crease(p));
    assertThat(high.trials().get(19).point()).isEqualTo(low.trials().get(19).point());
  }
}
