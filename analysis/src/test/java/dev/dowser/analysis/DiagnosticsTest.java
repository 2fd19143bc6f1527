package dev.dowser.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dowser.core.Simulator;
import dev.dowser.core.Space;
import dev.dowser.core.Study;
import dev.dowser.core.StudyBuilder;
import dev.dowser.core.task.Event;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class DiagnosticsTest {
  private static final Space SQUARE = Space.builder().real("a", 0, 1).real("b", 0, 1).build();

  @Test
  void aGoodModelHasNoWarnings() {
    Diagnostics diagnostics = after(30, Study.maximize(SQUARE), p -> 100 + Math.exp(p.real("a")));
    assertThat(diagnostics.warnings()).isEmpty();
    assertThat(diagnostics.explained().orElseThrow()).isGreaterThan(0.99);
    assertThat(diagnostics.leftOut())
        .hasSize(30)
        .allSatisfy(each -> assertThat(each.predicted().low()).isLessThan(each.predicted().high()));
  }

  @Test
  void warnsOfResultsThatItCannotPredict() {
    SplittableRandom random = new SplittableRandom(1);
    assertThat(after(30, Study.distribution(SQUARE), p -> random.nextDouble()).warnings())
        .anyMatch(warning -> warning.contains("predicts poorly"));
  }

  @Test
  void warnsOfOverconfidence() {
    Map<String, Object> rigid =
        Map.of("length-scales", 1.0, "signal-variance", 1e-6, "noise-variance", 1e-8);
    assertThat(
            after(30, Study.minimize(SQUARE).surrogate("gp", rigid), p -> wave(p.reals()))
                .warnings())
        .anyMatch(warning -> warning.contains("too sure"));
  }

  @Test
  void warnsThatFailuresMayHideTheEvent() {
    StudyBuilder builder = Study.distribution(SQUARE).event(Event.above(0.9));
    assertThat(after(30, builder, p -> p.real("a") > 0.8 ? Double.NaN : p.real("a")).warnings())
        .anyMatch(warning -> warning.contains("failed") && warning.contains("likelier"))
        .anyMatch(warning -> warning.contains("no result has y > 0.9"));
  }

  @Test
  void warnsOfTooFewOrConstantResults() {
    assertThat(after(1, Study.minimize(SQUARE), p -> 2).warnings().get(0)).contains("too few");
    assertThat(after(9, Study.minimize(SQUARE), p -> 2).warnings().get(0))
        .contains("every result is 2");
  }

  @Test
  void saysWhenAModelCannotBeChecked() {
    Diagnostics diagnostics =
        Diagnostics.of(Oracle.run(Study.minimize(SQUARE), SQUARE, x -> x[0], 0, 5));
    assertThat(diagnostics.explained()).isEmpty();
    assertThat(diagnostics.warnings().get(0)).contains("unchecked");
  }

  private static double wave(double[] x) {
    return Math.sin(20 * x[0]) * x[1];
  }

  private static Diagnostics after(int trials, StudyBuilder builder, Simulator simulator) {
    Study study = builder.initial(trials).threads(1).notes(note -> {}).build();
    study.run(trials, simulator);
    return Diagnostics.of(study);
  }
}
