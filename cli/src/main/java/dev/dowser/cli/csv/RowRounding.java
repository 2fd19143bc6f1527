package dev.dowser.cli.csv;

import dev.dowser.core.Parameter;
import dev.dowser.core.Space;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** How far printing may have moved each number of an imported table, by its parameter or output. */
final class RowRounding {
  private final CsvInput csv;
  private final List<Column> columns = new ArrayList<>();

  private record Column(String name, String header, PrintedDigits digits) {}

  RowRounding(CsvInput csv, Space space, List<OutputColumn> outputs) {
    this.csv = csv;
    for (Parameter parameter : space.parameters()) {
      if (parameter instanceof Parameter.Range && csv.has(parameter.name())) {
        columns.add(new Column(parameter.name(), parameter.name(), new PrintedDigits()));
      }
    }
    for (OutputColumn output : outputs) {
      PrintedDigits digits = new PrintedDigits();
      output.columns().forEach(header -> columns.add(new Column(output.name(), header, digits)));
    }
  }

  void observe(CsvRow row) {
    columns.forEach(column -> number(row, column).ifPresent(column.digits()::observe));
  }

  /** The rounding in one of the rows, once all have been observed. For a list it is the largest. */
  Map<String, Double> of(CsvRow row) {
    Map<String, Double> rounding = new HashMap<>();
    for (Column column : columns) {
      number(row, column)
          .map(column.digits()::rounding)
          .filter(error -> error > 0)
          .ifPresent(error -> rounding.merge(column.name(), error, Math::max));
    }
    return rounding;
  }

  // The outputs of a failed row are not read, so they may be anything.
  private Optional<String> number(CsvRow row, Column column) {
    return csv.numbers().canonicalIfClear(row.textAt(csv.indexOf(column.header())));
  }
}
