package dev.dowser.cli.compare;

import dev.dowser.cli.csv.CsvInput;
import dev.dowser.cli.csv.CsvOutput;
import dev.dowser.cli.csv.CsvRow;
import dev.dowser.problems.Measurement;
import java.util.List;

/** Measurements as CSV: what {@code compare} writes, and reads back to merge shards. */
public final class MeasurementTable {
  /** The header. */
  public static final List<String> COLUMNS =
      List.of("strategy", "repeat", "evaluations", "metric", "value");

  private MeasurementTable() {}

  /** Writes a row for each. */
  public static void write(List<Measurement> measurements, CsvOutput output) {
    for (Measurement m : measurements) {
      output.row(List.of(m.strategy(), m.repeat(), m.evaluations(), m.metric(), m.value()));
    }
  }

  /** Reads every row. */
  public static List<Measurement> read(CsvInput input) {
    return input.rows().stream()
        .map(
            row ->
                new Measurement(
                    row.text("strategy"),
                    count(row, "repeat"),
                    count(row, "evaluations"),
                    row.text("metric"),
                    row.text("value").matches("NaN|-?Infinity")
                        ? Double.parseDouble(row.text("value"))
                        : row.number("value")))
        .toList();
  }

  private static int count(CsvRow row, String column) {
    double number = row.number(column);
    if (number < 1 || number != (int) number) {
      throw row.fault(column, "expected a whole number above 0");
    }
    return (int) number;
  }
}
