package dev.dowser.acquisition.zoom;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.dowser.core.strategy.Attempt;
import dev.dowser.core.strategy.Proposal;
import dev.dowser.core.task.Memory;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StepSharesTest {
  private record Past(OptionalDouble output, boolean isPending, boolean isInfeasible, Memory memory)
      implements Attempt {
    @Override
    public double[] point() {
      return new double[1];
    }
  }

  private final List<Attempt> history = new ArrayList<>();

  private void add(StepShares.Kind kind, double output, boolean isPending, boolean isInfeasible) {
    Memory memory =
        new StepShares(history, false).marked(Proposal.of(new double[1], "test"), kind).memory();
    history.add(
        new Past(
            isPending ? OptionalDouble.empty() : OptionalDouble.of(output),
            isPending,
            isInfeasible,
            memory));
  }

  private long localStepsOfAHundred() {
    StepShares shares = new StepShares(history, false);
    return IntStream.rangeClosed(1, 100)
        .filter(step -> shares.kindOf(step) == StepShares.Kind.LOCAL)
        .count();
  }

  @ParameterizedTest
  @CsvSource({"LOCAL, GLOBAL, 80", "GLOBAL, LOCAL, 25"})
  void theKindThatSucceedsGetsMostStepsButNotAll(
      StepShares.Kind winner, StepShares.Kind loser, long expected) {
    for (int i = 0; i < 15; i++) {
      add(winner, -i, false, false);
      add(loser, 5, false, false);
    }
    assertThat(localStepsOfAHundred()).isCloseTo(expected, within(1L));
  }

  @Test
  void tinyGainsAndInfeasibleResultsAreNoSuccess() {
    IntStream.range(0, 200)
        .forEach(i -> history.add(new Past(OptionalDouble.of(i), false, false, Memory.EMPTY)));
    for (int i = 1; i <= 15; i++) {
      add(StepShares.Kind.LOCAL, -1e-3 * i, false, false);
      add(StepShares.Kind.GLOBAL, -100 * i, false, true);
    }
    assertThat(localStepsOfAHundred()).isCloseTo(50, within(1L));
  }

  @Test
  void pendingStepsAreNoFailure() {
    add(StepShares.Kind.GLOBAL, 1, false, false);
    IntStream.range(0, 10).forEach(i -> add(StepShares.Kind.LOCAL, 0, true, false));
    assertThat(localStepsOfAHundred()).isCloseTo(50, within(1L));
  }
}
