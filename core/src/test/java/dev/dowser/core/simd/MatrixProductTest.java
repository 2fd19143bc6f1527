package dev.dowser.core.simd;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MatrixProductTest {
  @ParameterizedTest
  @CsvSource({
    "0, 9, 0, 9, 90",
    "1, 8, 2, 10, 81",
    "2, 10, 1, 8, 72",
    "3, 5, 4, 4, 80",
    "0, 6, 0, 6, 5"
  })
  void equalsThePlainLoopsToTheLastBit(int first, int last, int from, int to, int n) {
    double[][] weights = random(1);
    double[][] rows = random(2);
    double[][] expected = random(3);
    for (int s = first; s < last; s++) {
      for (int j = from; j < to; j++) {
        for (int i = 0; i < n; i++) {
          expected[s][i] = Vectors.multiplyAdd(weights[s][j], rows[j][i], expected[s][i]);
        }
      }
    }
    double[][] sums = random(3);
    MatrixProduct.add(sums, weights, first, last, rows, from, to, n);
    assertThat(sums).isDeepEqualTo(expected);
  }

  private static double[][] random(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return Stream.generate(() -> random.doubles(90).toArray()).limit(10).toArray(double[][]::new);
  }
}
