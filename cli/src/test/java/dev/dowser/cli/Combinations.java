package dev.dowser.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.Arguments;

/**
 * A table that says of each pair whether it works or is refused. Rows that are alike share a line,
 * with commas between their names.
 */
record Combinations(List<String> columns, Map<String, List<Boolean>> works) {
  static Combinations of(String text) {
    List<List<String>> lines =
        text.lines().map(line -> List.of(line.strip().split(" +", -1))).toList();
    Map<String, List<Boolean>> works = new LinkedHashMap<>();
    for (List<String> line : lines.subList(1, lines.size())) {
      List<String> cells = line.subList(1, line.size());
      assertThat(cells).hasSameSizeAs(lines.get(0)).isSubsetOf("works", "refused");
      for (String row : line.get(0).split(",", -1)) {
        assertThat(works.put(row, cells.stream().map("works"::equals).toList())).isNull();
      }
    }
    return new Combinations(lines.get(0), works);
  }

  Set<String> rows() {
    return works.keySet();
  }

  /** Each row, column and whether the two work together. */
  Stream<Arguments> all() {
    return rows().stream()
        .flatMap(
            row ->
                IntStream.range(0, columns.size())
                    .mapToObj(i -> Arguments.of(row, columns.get(i), works.get(row).get(i))));
  }

  /** The row and column of each pair that works, or of each that is refused. */
  Stream<Arguments> that(boolean work) {
    return all()
        .map(Arguments::get)
        .filter(cell -> cell[2].equals(work))
        .map(cell -> Arguments.of(cell[0], cell[1]));
  }

  String firstThatWorks(String row) {
    return columns.get(works.get(row).indexOf(true));
  }
}
