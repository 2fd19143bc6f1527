package dev.dowser.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class EarlierResultsTest {
  private final Space space =
      Space.builder().real("a", 0, 1).log("b", 0.1, 10).choice("c", "p", "q").build();
  private final Study study = LowestOfAFew.use(Study.minimize(space)).notes(note -> {}).build();

  @Test
  void aResultAtAPendingPointCompletesItsTrial() {
    List<Trial> asked = study.ask(2);
    assertThat(study.add(List.of(new EarlierResult(asked.get(1).point(), Outcome.of(3))))).isOne();
    assertThat(study.trials())
        .extracting(Trial::status)
        .containsExactly(Trial.Status.PENDING, Trial.Status.DONE);
  }

  @Test
  void addingAgainDoesNotBringBackACancelledTrial() {
    List<EarlierResult> results = List.of(result(0.5, 1, "p", 2, 0));
    study.add(results);
    study.cancel(1);
    assertThat(study.add(results)).isZero();
    assertThat(study.trials()).extracting(Trial::status).containsExactly(Trial.Status.CANCELLED);
  }

  @Test
  void resultsMatchExactlyWhenEveryNumberIsWithinItsRounding() {
    SplittableRandom random = new SplittableRandom(1);
    List<EarlierResult> exact = new ArrayList<>();
    List<EarlierResult> within = new ArrayList<>();
    List<EarlierResult> beyond = new ArrayList<>();
    double rounding = 1e-4;
    for (int i = 0; i < 2000; i++) {
      double a = random.nextDouble();
      double b = random.nextDouble(0.2, 9);
      double y = random.nextGaussian();
      String c = random.nextBoolean() ? "p" : "q";
      double[] error =
          random.doubles(3).map(u -> u < 0.5 ? -0.99 * rounding : 0.99 * rounding).toArray();
      exact.add(result(a, b, c, y, 0));
      within.add(0, result(a + error[0], b + error[1], c, y + error[2], rounding));
      error[i % 3] *= 1.02;
      beyond.add(result(a + error[0], b + error[1], c, y + error[2], rounding));
    }
    assertThat(study.add(exact)).isEqualTo(2000);
    assertThat(study.add(within)).isZero();
    assertThat(study.add(beyond)).isEqualTo(2000);
  }

  private EarlierResult result(double a, double b, String c, double y, double rounding) {
    return new EarlierResult(
        space.point(Map.of("a", a, "b", b, "c", c)),
        Outcome.of(y),
        0,
        Map.of("a", rounding, "b", rounding, "y", rounding));
  }
}
