package dev.dowser.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class OrderedChoiceTest {
  @Test
  void numbersAreSortedAndTextKeepsItsOrder() {
    assertThat(Parameter.ordered("r", List.of(470, 4.7, 100)).choices())
        .containsExactly(4.7, 100L, 470L);
    assertThat(Parameter.ordered("mesh", List.of("coarse", "medium", "fine")).choices())
        .containsExactly("coarse", "medium", "fine");
  }

  @Test
  void aRoundedSeriesIsPlacedByItsLogarithm() {
    double[] places = places(10, 15, 22, 33, 47, 68, 100);

    assertThat((places[3] - places[0]) / (places[6] - places[0]))
        .isCloseTo(Math.log10(3.3), within(1e-12));
  }

  @Test
  void otherListsArePlacedEvenly() {
    double[] even = {0.1, 0.3, 0.5, 0.7, 0.9};

    assertThat(places(0, 1e-6, 1e-4, 0.01, 1)).containsExactly(even, within(1e-12));
    assertThat(places(1, 2, 3, 4, "auto")).containsExactly(even, within(1e-12));
  }

  @Test
  void eachValueIsEquallyLikelyAndReadsBack() {
    Space space = Space.builder().ordered("r", 1, 2, 5, 10).build();
    List<double[]> draws = space.domain().samplePrior(256, 1).rows();

    assertThat(space.domain().isCategorical(0)).isFalse();
    assertThat(draws).allSatisfy(x -> assertThat(space.encode(space.decode(x))).isEqualTo(x));
    assertThat(
            draws.stream()
                .collect(Collectors.groupingBy(space::decode, Collectors.counting()))
                .values())
        .containsExactly(64L, 64L, 64L, 64L);
  }

  private static double[] places(Object... choices) {
    Space space = Space.builder().ordered("r", choices).build();
    return Arrays.stream(choices)
        .mapToDouble(each -> space.encode(space.point(Map.of("r", each)))[0])
        .toArray();
  }
}
