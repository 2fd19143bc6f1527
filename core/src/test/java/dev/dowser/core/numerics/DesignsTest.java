package dev.dowser.core.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class DesignsTest {
  private static void assertOneInEachSlice(Points points) {
    for (int axis = 0; axis < points.dimension(); axis++) {
      double[] column = points.column(axis);
      assertThat(Arrays.stream(column)).allMatch(x -> x > 0 && x < 1);
      assertThat(Arrays.stream(column).mapToInt(x -> (int) (x * column.length)).distinct())
          .hasSize(column.length);
    }
  }

  @Property(seed = "1", tries = 40)
  void bothDesignsFillEverySliceOfEveryAxis(
      @ForAll @IntRange(min = 1, max = 12) int dimension,
      @ForAll @IntRange(max = 7) int power,
      @ForAll long seed) {
    assertOneInEachSlice(Designs.sobol(1 << power, dimension, seed));
    assertOneInEachSlice(Designs.latinHypercube(3 * power + 1, dimension, seed));
  }

  @Property(seed = "2", tries = 20)
  void theScrambleKeepsTheFirstTwoAxesANet(@ForAll @IntRange(max = 8) int bits, @ForAll long seed) {
    assertThat(
            Designs.sobol(256, 2, seed).rows().stream()
                .map(x -> 256 * (int) (x[0] * (1 << bits)) + (int) (x[1] * (256 >> bits))))
        .doesNotHaveDuplicates();
  }

  @Test
  void aLongerSobolDesignStartsWithAShorterOne() {
    assertThat(Designs.sobol(50, 3, 7).column(2)).startsWith(Designs.sobol(9, 3, 7).column(2));
    assertThat(Designs.sobol(9, 3, 8).column(2)).isNotEqualTo(Designs.sobol(9, 3, 7).column(2));
  }

  @Test
  void sobolIntegratesFarBetterThanChance() {
    for (long seed = 0; seed < 5; seed++) {
      double mean =
          Designs.sobol(4096, 5, seed).rows().stream()
              .mapToDouble(x -> Math.exp(Arrays.stream(x).average().orElseThrow()))
              .average()
              .orElseThrow();
      assertThat(mean).isCloseTo(Math.pow(5 * Math.expm1(0.2), 5), within(5e-5));
    }
  }
}
