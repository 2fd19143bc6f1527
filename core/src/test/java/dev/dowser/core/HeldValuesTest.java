package dev.dowser.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.dowser.core.numerics.Points;
import dev.dowser.core.suggest.Subspace;
import dev.dowser.core.task.Domain;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;

class HeldValuesTest {
  private static final Space MIXTURE =
      Space.builder()
          .real("a", 0, 1)
          .real("b", 0, 1)
          .log("c", 0.001, 1)
          .constraint("a + b + c == 1")
          .build();

  @Test
  void theValueIsExactAndAnEquationHoldsDuringTheDesignAndAfter() {
    Study study = LowestOfAFew.use(Study.minimize(MIXTURE)).build();
    for (int round = 0; round < 4; round++) {
      study.ask(2, Map.of("c", 0.3)).forEach(t -> study.tell(t.number(), t.point().real("a")));
    }

    assertThat(study.trials())
        .hasSize(8)
        .map(Trial::point)
        .doesNotHaveDuplicates()
        .allMatch(p -> p.real("c") == 0.3 && MIXTURE.contains(p));
    assertThat(study.trials().get(7).origin().chosenBy()).isEqualTo("few");
  }

  @Test
  void aFiniteSliceIsUsedUp() {
    Space space =
        Space.builder()
            .integer("n", 1, 9)
            .choice("c", "u", "v")
            .constraint("c == 'u' or n <= 4")
            .build();
    Study study = LowestOfAFew.use(Study.minimize(space)).build();

    assertThat(study.ask(9, Map.of("c", "v")))
        .map(t -> t.point().integer("n"))
        .containsExactlyInAnyOrder(1, 2, 3, 4);
    assertThat(study.ask(2, Map.of("c", "u", "n", 7))).hasSize(1);
    assertThat(study.ask(1, Map.of("c", "u", "n", 7))).isEmpty();
    assertThatThrownBy(() -> study.ask(1, Map.of("c", "v", "n", 7)))
        .hasMessageContainingAll("n = 7, c = v", "n <= 4");
  }

  @Test
  void aValueBetweenStepsIsRefused() {
    Space space = Space.builder().add(Parameter.real("s", 0, 1).step(0.1)).build();
    Study study = LowestOfAFew.use(Study.minimize(space)).noisy(true).build();

    assertThatThrownBy(() -> study.ask(1, Map.of("s", 0.33)))
        .hasMessageContaining("the nearest is 0.3");
    assertThat(study.ask(2, Map.of("s", 0.3)))
        .map(t -> t.point().real("s"))
        .containsExactly(0.3, 0.3);
  }

  @Test
  void whatASliceSamplesIsValidInItAndNothingElseIs() {
    Space space = Space.builder().real("a", 0, 1, Prior.normal(0.2, 0.05)).real("b", 0, 1).build();
    Domain slice = Subspace.of(space).holding(Map.of("b", 0.25)).domain();
    Points sample = slice.samplePrior(512, 1);

    assertThat(slice.areValid(sample)).containsOnly(true);
    assertThat(Arrays.stream(sample.column(0)).average().orElseThrow())
        .isCloseTo(0.2, within(0.005));
    assertThat(slice.areValid(Points.of(new double[] {0.2, 0.26}))).containsOnly(false);
    assertThat(slice.nearest(new double[] {0.4, 0.9}).orElseThrow()).containsExactly(0.4, 0.25);
    assertThat(slice.whole()).isSameAs(space.domain());
  }
}
