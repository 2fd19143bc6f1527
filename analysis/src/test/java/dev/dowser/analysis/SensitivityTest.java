package dev.dowser.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.dowser.core.Space;
import dev.dowser.core.Study;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SensitivityTest {
  @Test
  void agreesWithIshigamisFunction() {
    Space.Builder space = Space.builder();
    for (String name : new String[] {"a", "b", "c", "idle"}) {
      space.real(name, -Math.PI, Math.PI);
    }
    Study study =
        Oracle.study(
            space.build(),
            x -> Math.sin(x[0]) * (1 + 0.1 * Math.pow(x[2], 4)) + 7 * Math.pow(Math.sin(x[1]), 2));
    Map<String, Sensitivity.Indices> indices = Sensitivity.of(study).indices();
    assertThat(indices.keySet()).containsExactly("a", "b", "c", "idle");
    assertThat(indices.values().stream().mapToDouble(Sensitivity.Indices::first).toArray())
        .containsExactly(new double[] {0.3139, 0.4424, 0, 0}, within(0.01));
    assertThat(indices.values().stream().mapToDouble(Sensitivity.Indices::total).toArray())
        .containsExactly(new double[] {0.5576, 0.4424, 0.2437, 0}, within(0.01));
  }

  @Test
  void intervalsHoldTheTruthAndNarrowAsTrialsAreAdded() {
    Space space = Space.builder().real("a", -1, 1).real("b", -1, 1).build();
    double[] widths = new double[2];
    for (int i = 0; i < 2; i++) {
      Study study = Study.distribution(space).initial(40).threads(1).build();
      study.run(i == 0 ? 10 : 40, p -> Math.sin(Math.PI * p.real("a")) * (1 + 2 * p.real("b")));
      Sensitivity sensitivity = Sensitivity.of(study);
      // Of the variance 7/6, the main effect of a has 1/2, and the interaction the rest.
      Estimate alone = sensitivity.first("a");
      Estimate total = sensitivity.total("b");
      assertThat(3.0 / 7).isBetween(alone.low(), alone.high());
      assertThat(4.0 / 7).isBetween(total.low(), total.high());
      assertThat(sensitivity.indices())
          .containsValue(new Sensitivity.Indices(alone.value(), sensitivity.total("a").value()));
      widths[i] = total.high() - total.low();
      assertThatThrownBy(() -> sensitivity.first("c")).hasMessageContaining("varying parameter");
    }
    assertThat(widths[1]).isLessThan(widths[0] / 4);
  }

  @Test
  void coversChoicesAndSkipsFixedParameters() {
    Space space =
        Space.builder().real("fixed", 1, 1).choice("kind", "low", "high").real("x", 0, 1).build();
    Study study = Study.distribution(space).strategy("us").threads(1).build();
    study.run(16, p -> p.real("x") + (p.choice("kind").equals("high") ? 1 : 0));
    Map<String, Sensitivity.Indices> indices = Sensitivity.of(study).indices();
    assertThat(indices.keySet()).containsExactly("kind", "x");
    assertThat(indices.values().stream().mapToDouble(Sensitivity.Indices::first).toArray())
        .containsExactly(new double[] {0.75, 0.25}, within(0.01));
  }

  @Test
  void aConstantOutputHasNoShares() {
    Study study = Oracle.study(Oracle.normals(1), x -> 2);
    assertThat(Sensitivity.of(study).indices()).containsValue(new Sensitivity.Indices(0, 0));
    assertThat(Sensitivity.of(study).total("x1")).isEqualTo(new Estimate(0, 0, 1));
  }

  @Test
  void isLeftOutForDependentInputs() {
    Space space = Space.builder().real("a", 0, 1).real("b", 0, 1).constraint("a <= b").build();
    Sensitivity sensitivity = Sensitivity.of(Oracle.study(space, x -> x[0]));
    assertThat(sensitivity.indices()).isEmpty();
    assertThat(sensitivity.omission().orElseThrow()).contains("constraints");
    assertThatThrownBy(() -> sensitivity.total("a")).hasMessageContaining("constraints");
  }
}
