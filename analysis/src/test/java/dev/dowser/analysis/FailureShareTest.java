package dev.dowser.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dowser.core.EarlierResult;
import dev.dowser.core.Outcome;
import dev.dowser.core.Study;
import dev.dowser.core.numerics.StandardNormal;
import dev.dowser.core.task.Event;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class FailureShareTest {
  @Test
  void theRangeHoldsWhenResultsLineTheEdgeAndTheOnlyFailureIsFarBehindIt() {
    // The event is x1 + x2 > 4, and runs fail where x1 > 1.6.
    double failing = 0;
    for (double x1 = 1.6005; x1 < 8; x1 += 0.001) {
      failing += 0.001 * Math.exp(StandardNormal.logDensity(x1)) * StandardNormal.cdf(x1 - 4);
    }
    double truth = 100 * failing / StandardNormal.cdf(-4 / Math.sqrt(2));

    Matcher range =
        Pattern.compile("(?:up to|between (\\d+)% and) (\\d+)% of the event's probability")
            .matcher(warningWithFailureAt(5, 2));

    assertThat(range.find()).isTrue();
    double low = range.group(1) == null ? 0 : Double.parseDouble(range.group(1));
    assertThat(truth).isBetween(low, Double.parseDouble(range.group(2)));
  }

  @Test
  void aFailureBeyondTheResultsOnTheOtherSideIsOfNoAccount() {
    assertThat(warningWithFailureAt(-4, -3)).contains("under 1% of the event's probability");
  }

  @Test
  void aFailureDeepInTheEventCountsHoweverFarAwayItLies() {
    // No result passes 5.5, and the event's share beyond that is 2%.
    assertThat(warningWithFailureAt(-2, 7.9)).doesNotContain("under 1%");
  }

  @Test
  void theTextRoundsOutwards() {
    assertThat(new FailureShare(0.089, 0.691).text()).isEqualTo("between 8% and 70%");
    assertThat(new FailureShare(0.004, 1 + 1e-15).text()).isEqualTo("up to 100%");
  }

  private static String warningWithFailureAt(double first, double second) {
    Study study =
        Study.distribution(Oracle.normals(2))
            .event(Event.above(4))
            .threads(1)
            .notes(note -> {})
            .build();
    List<EarlierResult> runs = new ArrayList<>();
    for (double x1 : new double[] {-2, 0, 1.5}) {
      for (double x2 = -2; x2 <= 4; x2 += 1.5) {
        runs.add(
            new EarlierResult(
                study.space().point(Map.of("x1", x1, "x2", x2)), Outcome.of(x1 + x2)));
      }
    }
    runs.add(
        new EarlierResult(
            study.space().point(Map.of("x1", first, "x2", second)), Outcome.failed("crash")));
    study.add(runs);
    return Diagnostics.of(study).warnings().stream()
        .filter(warning -> warning.startsWith("1 of the trials failed"))
        .findFirst()
        .orElseThrow();
  }
}
