package dev.dowser.cli.study;

import dev.dowser.cli.csv.Columns;
import dev.dowser.cli.csv.CsvInput;
import dev.dowser.cli.csv.CsvRow;
import dev.dowser.cli.text.BadFileException;
import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.core.plugin.OptionType;
import dev.dowser.core.task.Observed;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Reads {@code [observed]}: for each output, its measured values in the file or in a table beside
 * it.
 *
 * @param studyFile the file, beside which a table is looked for
 * @param notes receives remarks on how a table was read
 */
record ObservedTables(Path studyFile, Consumer<String> notes) {
  private static final List<String> INLINE = List.of("values", "sd", "at");
  private static final List<String> FROM_FILE =
      List.of("file", "sheet", "column", "at", "sd", "sd-column");
  private static final OptionType<Double> NUMBER =
      OptionType.of(
          "a number",
          value -> value instanceof Number n ? Optional.of(n.doubleValue()) : Optional.empty());
  private static final OptionType<double[]> NUMBERS =
      NUMBER
          .map(List::of)
          .or(OptionType.listOf(NUMBER))
          .map(list -> list.stream().mapToDouble(Double::doubleValue).toArray());
  private static final OptionType<Object> COLUMN =
      OptionType.text()
          .<Object>map(name -> name)
          .or(OptionType.integer(1, 100_000).map(number -> number))
          .where("a column's name, or its number from 1", any -> true);

  /** The data under the file's top table. */
  List<Observed> read(Table top) {
    Table observed = top.table("observed");
    if (top.has("observed") && observed.values().isEmpty()) {
      throw new InvalidInputException(
          "observed", "is empty; add a line such as y = { values = [1.2, 3.4], sd = 0.1 }");
    }
    List<Observed> all = new ArrayList<>();
    observed.values().forEach((name, value) -> all.add(read(name, value)));
    return all;
  }

  private Observed read(String name, Object value) {
    String key = "observed." + name;
    if (!(value instanceof Map)) {
      throw new InvalidInputException(
          key, "give a table, as in %s = { values = [1.2, 3.4], sd = 0.1 }".formatted(name));
    }
    try {
      Table keys = Table.TYPE.read(value);
      if (keys.has("file") && keys.has("values")) {
        throw new InvalidInputException("values", "does not go with file; keep one of them");
      }
      return keys.has("file") ? fromFile(name, keys) : inline(name, keys);
    } catch (InvalidInputException fault) {
      throw fault.key().filter(own -> own.startsWith(key)).isPresent() ? fault : fault.under(key);
    }
  }

  private static Observed inline(String name, Table keys) {
    for (String key : FROM_FILE) {
      if (keys.has(key) && !INLINE.contains(key)) {
        throw new InvalidInputException(key, "is for data in a file; add file, or give values");
      }
    }
    keys.allowOnly(Stream.concat(INLINE.stream(), FROM_FILE.stream()).distinct().toList());
    Observed values = Observed.of(name, keys.get("values", NUMBERS));
    Observed placed = keys.find("at", NUMBERS).map(values::at).orElse(values);
    return keys.find("sd", NUMBERS).map(placed::sd).orElse(placed);
  }

  private Observed fromFile(String name, Table keys) {
    keys.allowOnly(FROM_FILE);
    if (keys.has("sd") && keys.has("sd-column")) {
      throw new InvalidInputException("sd-column", "does not go with sd; keep one of them");
    }
    Path file = studyFile.resolveSibling(keys.get("file", OptionType.text()));
    Supplier<List<String>> header =
        () -> CsvInput.of(file, keys.sheet(), Columns.of(List.of()), note -> {}).columns();
    String column = column(keys, "column", header).orElse(name);
    Optional<String> at = column(keys, "at", header);
    Optional<String> sd = column(keys, "sd-column", header);
    List<String> wanted = Stream.of(Optional.of(column), at, sd).flatMap(Optional::stream).toList();
    CsvInput csv = CsvInput.of(file, keys.sheet(), Columns.of(wanted), notes);
    List<CsvRow> rows = csv.rows();
    if (rows.isEmpty()) {
      throw new BadFileException(csv.name(), "has no rows under its header; add the measurements");
    }
    Observed observed = Observed.of(name, numbers(rows, column, column));
    if (at.isPresent()) {
      observed = observed.at(at.get(), numbers(rows, at.get(), column));
    }
    if (sd.isPresent()) {
      for (CsvRow row : rows) {
        if (!row.isMissing(column) && !(row.number(sd.get()) > 0)) {
          throw row.fault(
              sd.get(), "an error must be above 0; correct it, or leave the value blank");
        }
      }
      return observed.sd(numbers(rows, sd.get(), column));
    }
    return keys.find("sd", NUMBERS).map(observed::sd).orElse(observed);
  }

  private static Optional<String> column(Table keys, String key, Supplier<List<String>> header) {
    return keys.find(key, COLUMN)
        .map(
            given -> {
              if (!(given instanceof Integer number)) {
                return given.toString();
              }
              List<String> names = header.get();
              if (number > names.size()) {
                throw new InvalidInputException(
                    key, "is %s, but the file has only the columns %s".formatted(number, names));
              }
              return names.get(number - 1);
            });
  }

  /** A column's numbers; NaN in the rows whose measurement is missing. */
  private static double[] numbers(List<CsvRow> rows, String column, String measured) {
    return rows.stream()
        .mapToDouble(row -> row.isMissing(measured) ? Double.NaN : row.number(column))
        .toArray();
  }
}
