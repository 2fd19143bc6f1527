package dev.dowser.problems;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class SpreadTest {
  @Test
  void interpolatesQuartilesWithinEachGroup() {
    List<Measurement> measurements =
        List.of(
            new Measurement("a", 1, 5, "regret", 8),
            new Measurement("a", 2, 5, "regret", 0),
            new Measurement("b", 1, 5, "regret", 7),
            new Measurement("a", 3, 5, "regret", 4),
            new Measurement("a", 4, 5, "regret", 20));
    assertThat(Spread.of(measurements))
        .containsExactly(
            new Spread("a", "regret", 5, 4, 3, 6, 11, 8),
            new Spread("b", "regret", 5, 1, 7, 7, 7, 7));
  }
}
