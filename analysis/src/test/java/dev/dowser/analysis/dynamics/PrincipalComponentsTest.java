package dev.dowser.analysis.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.dowser.core.Parameter;
import dev.dowser.core.Prior;
import dev.dowser.core.plugin.InvalidInputException;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PrincipalComponentsTest {
  private static final int CELLS = 600;
  private static final int TIMES = 100;

  /** Waves that are orthonormal in space and in time, so that mode k has the variance 4^-k. */
  private static List<double[]> field(int modes, double unit) {
    return IntStream.range(0, TIMES)
        .mapToObj(
            time -> {
              double[] state = new double[CELLS];
              for (int cell = 0; cell < CELLS; cell++) {
                state[cell] = 7 * unit;
                for (int k = 1; k <= modes; k++) {
                  double amplitude = Math.sqrt(2) * Math.cos(2 * Math.PI * k * time / TIMES);
                  state[cell] += unit * Math.pow(0.5, k) * amplitude * shape(k, cell);
                }
              }
              return state;
            })
        .toList();
  }

  private static double shape(int k, int cell) {
    return Math.sqrt(2.0 / CELLS) * Math.sin(Math.PI * k * (cell + 0.5) / CELLS);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-9, 1, 1e9})
  void findsTheModesOfAFieldInAnyUnit(double unit) {
    PrincipalComponents components = PrincipalComponents.of(field(20, unit), 3);
    for (int k = 1; k <= 3; k++) {
      assertThat(components.variances()[k - 1] / unit / unit)
          .isCloseTo(Math.pow(0.25, k), within(1e-12));
    }
    assertThat(components.explained()).isCloseTo(63.0 / 64, within(1e-9));
    double[] state = components.state(new double[] {0, unit, 0});
    for (int cell = 0; cell < CELLS; cell++) {
      assertThat(state[cell] / unit).isCloseTo(7 + shape(2, cell), within(1e-8));
    }
    assertThat(components.coordinates(state))
        .containsExactly(new double[] {0, unit, 0}, within(1e-9 * unit));
  }

  @Test
  void keepsNinetyNinePercentByDefault() {
    assertThat(PrincipalComponents.of(field(8, 1)).names())
        .containsExactly("pc1", "pc2", "pc3", "pc4");
  }

  @Test
  void theSpaceReachesSoManyStandardDeviations() {
    PrincipalComponents components =
        PrincipalComponents.of(List.of(new double[] {1, 5}, new double[] {5, 5}));
    Parameter.Range only = (Parameter.Range) components.space(3).parameters().get(0);
    assertThat(only.high()).isCloseTo(6, within(1e-12));
    assertThat(only.prior()).isEqualTo(Prior.normal(0, Math.sqrt(components.variances()[0])));
  }

  @Test
  void refusesSnapshotsThatCannotGiveTheComponents() {
    assertThatThrownBy(() -> PrincipalComponents.of(field(2, 1), 3))
        .hasMessageContaining("vary in only 2");
    assertThatThrownBy(() -> PrincipalComponents.of(field(0, 1)))
        .hasMessageContaining("not all alike");
    assertThatThrownBy(() -> PrincipalComponents.of(List.of(new double[2], new double[3])))
        .hasMessageContaining("number 2 has 3 values");
    assertThatThrownBy(() -> PrincipalComponents.of(List.of()))
        .isInstanceOf(InvalidInputException.class);
  }
}
