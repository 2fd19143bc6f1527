package dev.dowser.analysis.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.dowser.core.Study;
import dev.dowser.core.task.Event;
import dev.dowser.core.task.Goal;
import java.util.List;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DangerMapTest {
  private static final List<double[]> STATES = states();
  private static final PrincipalComponents COMPONENTS = PrincipalComponents.of(STATES);

  /** Three variables that move in a plane. */
  private static List<double[]> states() {
    SplittableRandom random = new SplittableRandom(1);
    return Stream.generate(() -> state(random.nextGaussian(), random.nextGaussian()))
        .limit(4000)
        .toList();
  }

  private static double[] state(double a, double b) {
    return new double[] {a, b, 10 + a - b};
  }

  private static double twoPeaks(double[] s) {
    return Math.exp(-(Math.pow(s[0] - 1.2, 2) + s[1] * s[1]))
        + Math.exp(-(Math.pow(s[0] + 2, 2) + s[1] * s[1]));
  }

  private static Study study(Goal goal, ToDoubleFunction<double[]> danger) {
    Study study = Study.builder(goal, COMPONENTS.space(3)).initial(100).threads(1).build();
    study.run(100, point -> danger.applyAsDouble(COMPONENTS.state(point)));
    return study;
  }

  @Test
  void findsOnePrecursorForEachDangerousRegion() {
    DangerMap map =
        DangerMap.of(study(Goal.MAXIMIZE, DangerMapTest::twoPeaks), COMPONENTS, Event.above(0.7));
    double trueShare = STATES.stream().filter(s -> twoPeaks(s) > 0.7).count() / 4000.0;
    for (List<Precursor> found :
        List.of(
            map.precursors(OptionalInt.empty()),
            map.precursorsAmong(STATES, OptionalInt.empty()),
            map.precursorsAmong(STATES, OptionalInt.of(2)))) {
      assertThat(found).hasSize(2);
      assertThat(found.get(0).state().get(0)).isCloseTo(1.2, within(0.3));
      assertThat(found.get(1).state().get(0)).isCloseTo(-2, within(0.3));
      assertThat(found.get(0).worst()).isCloseTo(1, within(0.1));
      assertThat(found.get(0).share() + found.get(1).share()).isCloseTo(trueShare, within(0.02));
    }
    assertThat(map.at(state(1.2, 0)).probability()).isGreaterThan(0.99);
    assertThat(map.at(state(0, 1)).probability()).isLessThan(0.01);
    assertThat(map.at(state(0, 1)).mean()).isCloseTo(twoPeaks(state(0, 1)), within(0.03));
    assertThat(map.at(state(0, 1)).isInside()).isTrue();
    assertThat(map.at(state(9, 0)).isInside()).isFalse();
    assertThatThrownBy(() -> map.at(new double[2])).hasMessageContaining("expected 3");
  }

  @Test
  void aRingIsOneRegionAndItsPrecursorLiesOnIt() {
    Study study = study(Goal.MINIMIZE, s -> Math.cos(2 * Math.min(3, Math.hypot(s[0], s[1]))));
    DangerMap map = DangerMap.of(study, COMPONENTS);
    assertThat(map.event().isAbove()).isFalse();
    assertThat(map.precursors(OptionalInt.empty()))
        .singleElement()
        .satisfies(
            ring ->
                assertThat(Math.hypot(ring.state().get(0), ring.state().get(1)))
                    .isBetween(0.8, 2.2));
    assertThat(DangerMap.of(study, COMPONENTS, Event.below(-5)).precursors(OptionalInt.empty()))
        .isEmpty();
  }
}
