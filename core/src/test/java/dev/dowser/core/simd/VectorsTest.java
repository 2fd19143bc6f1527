package dev.dowser.core.simd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class VectorsTest {
  @Test
  void theExponentialKeepsItsStatedErrorForAnyArgument() {
    double[] z =
        DoubleStream.concat(
                DoubleStream.iterate(0, t -> t < 100, t -> t + 0.0037),
                DoubleStream.of(1e-300, 1e3, 1e9, 1e300, Double.POSITIVE_INFINITY))
            .toArray();
    double[] expected = Arrays.stream(z).map(t -> Math.exp(-t)).toArray();
    double[] sums = new double[z.length];
    Vectors.addExpNegative(sums, 1, z.clone(), z.length);
    Vectors.expNegative(z, z.length);
    assertThat(z).containsExactly(expected, within(2e-14)).isEqualTo(sums);
  }

  @Test
  void loopsTouchOnlyTheElementsAskedFor() {
    double[][] rows = new double[7][];
    Arrays.setAll(rows, j -> new double[] {j, 1, 9});
    double[] sum = {1, 1, 1};
    double[] weights = {100, 1, 2, 3, 4, 5, 100};
    Vectors.addCombination(sum, weights, rows, 1, 6, 2);
    assertThat(sum).containsExactly(56, 16, 1);
    assertThat(Vectors.dot(weights, weights, 6)).isEqualTo(10_055);
  }
}
