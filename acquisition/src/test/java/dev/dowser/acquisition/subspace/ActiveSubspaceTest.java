package dev.dowser.acquisition.subspace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.dowser.core.Point;
import dev.dowser.core.Space;
import dev.dowser.core.Study;
import dev.dowser.core.Trial;
import dev.dowser.sampling.subspace.ActiveSubspace;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ActiveSubspaceTest {
  private static final Map<String, ?> LINE = Map.of("directions", 1);

  @Test
  void learnsARidgeFunctionAlongItsDirection() {
    Space space =
        Space.builder().real("a", -1, 1).real("b", -1, 1).real("c", -1, 1).real("d", -1, 1).build();
    Study study =
        Study.distribution(space)
            .initial(2)
            .strategy(ActiveSubspace.NAME, LINE)
            .surrogate(ActiveSubspace.NAME, LINE)
            .build();
    int differences = 5 * (int) (2 * 2 * Math.log(4));
    study.run(2 + differences + 8, ActiveSubspaceTest::ridge);
    for (Trial trial : study.trials().subList(2 + differences, 2 + differences + 8)) {
      assertThat(trial.point().real("b")).isCloseTo(-2 * trial.point().real("a"), within(0.01));
      assertThat(trial.point().real("d")).isCloseTo(0, within(1e-9));
    }
    Point unseen = space.point(Map.of("a", 0.9, "b", 0.2, "c", -0.8, "d", 0.7));
    assertThat(study.predict(List.of(unseen)).get(0).mean()).isCloseTo(ridge(unseen), within(0.01));
  }

  @Test
  void refusesParametersWithoutSlopes() {
    Space space = Space.builder().real("a", 0, 1).integer("n", 1, 5).build();
    assertThatThrownBy(() -> Study.distribution(space).strategy(ActiveSubspace.NAME).build())
        .hasMessageContainingAll("strategy.name", "real number");
  }

  private static double ridge(Point p) {
    return Math.sin(p.real("a") - 2 * p.real("b"));
  }
}
