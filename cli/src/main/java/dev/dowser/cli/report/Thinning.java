package dev.dowser.cli.report;

import java.util.List;
import java.util.stream.IntStream;

/** Picks as many items as a chart can show. */
final class Thinning {
  // More marks hide each other, and enlarge the file.
  private static final int MOST = 600;

  private Thinning() {}

  /** All the items if they are few, or else some, evenly spaced from the first to the last. */
  static <T> List<T> of(List<T> items) {
    return items.size() <= MOST
        ? items
        : IntStream.range(0, MOST)
            .mapToObj(i -> items.get((int) (i * (items.size() - 1L) / (MOST - 1))))
            .toList();
  }
}
