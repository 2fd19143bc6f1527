package dev.dowser.cli.csv;

import dev.dowser.core.Outcome;
import dev.dowser.core.plugin.InvalidInputException;
import java.util.List;
import java.util.SortedMap;

/**
 * Where an imported table holds one output: a column of numbers or of lists, or a column for each
 * number of a list.
 *
 * @param name the output
 * @param columns its columns, as {@link CsvRow} takes them
 * @param spread whether each column holds one number of a list
 */
record OutputColumn(String name, List<String> columns, boolean spread) {
  static OutputColumn of(String name, String column, CsvInput csv) {
    SortedMap<Integer, String> elements = csv.header().matcher().elements(column);
    if (elements.isEmpty()) {
      return new OutputColumn(name, List.of(column), false);
    }
    int expected = Math.min(elements.firstKey(), 1);
    for (int index : elements.keySet()) {
      if (index != expected) {
        throw csv.header()
            .fault(
                "the list '%s' has no column '%s[%s]'; number its columns from 1, without gaps"
                    .formatted(name, name, expected));
      }
      expected++;
    }
    return new OutputColumn(name, List.copyOf(elements.values()), true);
  }

  boolean isMissingIn(CsvRow row) {
    return columns.stream().allMatch(row::isMissing);
  }

  /** The outcome with this output of the row as well. */
  Outcome addTo(Outcome outcome, CsvRow row) {
    if (spread) {
      // Blank cells at the end make a shorter list, and any other gap is a number that is missing.
      int length = columns.size();
      while (length > 0 && row.text(columns.get(length - 1)).isEmpty()) {
        length--;
      }
      return outcome.with(
          name,
          columns.subList(0, length).stream()
              .mapToDouble(column -> row.isMissing(column) ? Double.NaN : row.number(column))
              .toArray());
    }
    String column = columns.get(0);
    String cell = row.text(column);
    if (!NumberLists.isList(cell)) {
      return outcome.with(name, row.number(column));
    }
    try {
      return outcome.with(name, NumberLists.parse(cell));
    } catch (InvalidInputException fault) {
      throw row.fault(column, fault.problem());
    }
  }
}
