package dev.dowser.analysis;

import static org.assertj.core.api.Assertions.assertThat;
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
  }

  @Test
  void isLeftOutForDependentInputs() {
    Space space = Space.builder().real("a", 0, 1).real("b", 0, 1).constraint("a <= b").build();
    Sensitivity sensitivity = Sensitivity.of(Oracle.study(space, x -> x[0]));
    assertThat(sensitivity.indices()).isEmpty();
    assertThat(sensitivity.omission().orElseThrow()).contains("constraints");
  }
}
