package dev.dowser.problems.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.dowser.core.Problem;
import dev.dowser.core.Space;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class BurstingSystemTest {
  @Test
  void slowBurstsHaveThePublishedSpectrumAndHeight() {
    check(PrecursorSearch.SYSTEM, 0.93, 0.246, 0.045);
  }

  @Test
  void suddenBurstsHaveThePublishedSpectrumAndHeight() {
    check(PaddedDangerMap.SYSTEM, 0.82, 0.071, 0.013, 0.0037);
  }

  @Test
  void theWholeBoxHasAFiniteDanger() {
    for (Problem problem : List.of(new PrecursorSearch(), new DangerMap3())) {
      Space space = problem.space();
      assertThat(space.domain().spread(256, 1).rows())
          .allSatisfy(x -> assertThat(problem.value(space.decode(x))).isBetween(-1.0, 10.0));
    }
  }

  @Test
  void furtherInputsHaveNoEffect() {
    Problem padded = new DangerMap30();
    Problem plain = new DangerMap3();
    double[] x = padded.space().domain().spread(1, 1).row(0);
    assertThat(padded.value(padded.space().decode(x)))
        .isEqualTo(plain.value(plain.space().decode(Arrays.copyOf(x, 3))));
  }

  private static void check(BurstingSystem system, double burst, double... variances) {
    for (int i = 0; i < variances.length; i++) {
      assertThat(system.components().variances()[i]).isCloseTo(variances[i], withinPercentage(5));
    }
    assertThat(system.trajectory().stream().mapToDouble(state -> state[2]).max().orElseThrow())
        .isCloseTo(burst, within(0.02));
  }
}
