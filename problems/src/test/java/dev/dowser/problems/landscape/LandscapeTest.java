package dev.dowser.problems.landscape;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dowser.core.Problem;
import dev.dowser.core.Space;
import dev.dowser.core.plugin.Plugins;
import java.util.List;
import org.junit.jupiter.api.Test;

class LandscapeTest {
  @Test
  void eachIsLowestAtItsSolutionWhichIsOffCentre() {
    List<Problem> landscapes =
        Plugins.installed().all(Problem.class).stream()
            .filter(Landscape.class::isInstance)
            .toList();
    assertThat(landscapes).hasSize(12);
    for (Problem problem : landscapes) {
      Space space = problem.space();
      assertThat(problem.optimum().orElseThrow()).as(problem.name()).isZero();
      for (double x : problem.solutions().get(0).reals()) {
        assertThat(Math.abs(x - 0.5)).isBetween(0.1, 0.35);
      }
      assertThat(space.domain().spread(500, 1).rows())
          .allMatch(x -> problem.value(space.decode(x)) > 0);
    }
  }
}
