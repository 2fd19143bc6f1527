package dev.dowser.core.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WorkersTest {
  private final Workers workers = new Workers(8);

  @Test
  void nestedWorkComesBackInOrder() {
    assertThat(workers.map(50, i -> workers.map(i, j -> j).size()))
        .isEqualTo(IntStream.range(0, 50).boxed().toList());
  }

  @Test
  void aFailingPieceFailsTheWhole() {
    assertThatThrownBy(() -> workers.map(100, i -> 1 / (i - 70)))
        .isInstanceOf(ArithmeticException.class);
  }
}
