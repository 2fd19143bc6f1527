package dev.dowser.runner.table;

import dev.dowser.core.plugin.InvalidInputException;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Selects the rows that make one column a function of another. */
final class Curve {
  private Curve() {}

  /**
   * The rows from {@code start} on, in strictly rising order of place. Of rows at one place the
   * last counts. One step back is a restart, whose rows replace those that it covers again.
   *
   * @throws InvalidInputException for a loop or a second sweep, which is no function of the place
   */
  static int[] rows(Column places, int start, Consumer<String> notes) {
    double direction = places.value(places.size() - 1) < places.value(start) ? -1 : 1;
    int[] kept = new int[places.size() - start];
    int count = 0;
    int restart = -1;
    double furthest = Double.NEGATIVE_INFINITY;
    for (int row = start; row < places.size(); row++) {
      double place = direction * places.value(row);
      if (row > start && place < direction * places.value(row - 1)) {
        if (restart == row - 1 && restart >= 0) {
          throw turnsBack(places, restart);
        }
        if (place <= direction * places.valueOrNaN(0)) {
          throw turnsBack(places, row);
        }
        restart = row;
      }
      while (count > 0 && direction * places.value(kept[count - 1]) >= place) {
        count--;
      }
      kept[count++] = row;
      furthest = Math.max(furthest, place);
    }
    if (direction * places.value(places.size() - 1) < furthest) {
      throw turnsBack(places, restart);
    }
    if (restart >= 0) {
      notes.accept(
          "`at` goes back on line %s, as after a restart; the later rows replace the earlier"
              .formatted(places.line(restart)));
    }
    int last = count - 1;
    return direction > 0
        ? Arrays.copyOf(kept, count)
        : IntStream.rangeClosed(0, last).map(i -> kept[last - i]).toArray();
  }

  private static InvalidInputException turnsBack(Column places, int row) {
    return new InvalidInputException(
        "line %s: `at` turns back from %s to %s, so the rows are not one curve; choose a column that only rises or falls, or skip the earlier rows with `from`"
            .formatted(places.line(row), places.value(row - 1), places.value(row)));
  }
}
