package dev.dowser.runner.table;

import dev.dowser.core.Outcome;
import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.core.plugin.Option;
import dev.dowser.core.plugin.OptionType;
import dev.dowser.core.plugin.Options;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An output that is taken from a column of a table: one number, a list or a curve. */
public final class TableRule {
  /** What follows a curve's name in the name of the list of its places. */
  public static final String PLACES = ".at";

  // Larger admits longer logs, and delays a trial's result by the time it takes to read them.
  private static final long MAX_BYTES = 256 << 20;

  // Every value of a list is stored in the journal, which each command reads.
  private static final int MAX_LIST = 100_000;

  private enum Take {
    LAST,
    FIRST,
    MIN,
    MAX,
    MEAN,
    ALL
  }

  private static final Option<ColumnKey> COLUMN =
      Option.of("column", ColumnKey.TYPE, "A name in the table's header, or a number from 1");
  private static final Option<Take> TAKE =
      Option.of(
          "take",
          OptionType.oneOf(Take.class),
          "Which of the column's values; the last by default");
  private static final Option<Double> FROM =
      Option.of(
          "from",
          OptionType.number()
              .where(
                  "a share of the rows, at least 0 and below 1", share -> share >= 0 && share < 1),
          "The share of the rows to skip");
  private static final Option<ColumnKey> AT =
      Option.of("at", ColumnKey.TYPE, "The column over which the output is a curve");

  /** The keys of an output rule that concern tables. */
  public static final List<Option<?>> OPTIONS = List.of(COLUMN, TAKE, FROM, AT);

  private final List<ColumnKey> keys;
  private final Take take;
  private final BigDecimal from;

  private TableRule(Options options) {
    keys = Stream.concat(Stream.of(options.get(COLUMN)), options.find(AT).stream()).toList();
    take = options.find(TAKE).orElse(isCurve() ? Take.ALL : Take.LAST);
    from = BigDecimal.valueOf(options.find(FROM).orElse(0.0));
    if (isCurve() && take != Take.ALL) {
      throw new InvalidInputException(
          TAKE.name(),
          "does not go with `at`, which makes a curve of all rows; remove one of them");
    }
  }

  /** The rule that the options describe, if they name a column. */
  public static Optional<TableRule> of(Options options) {
    if (options.has(COLUMN)) {
      return Optional.of(new TableRule(options));
    }
    for (Option<?> option : OPTIONS) {
      if (options.has(option)) {
        throw new InvalidInputException(option.name(), "needs `column`; add that");
      }
    }
    return Optional.empty();
  }

  /** Whether the output comes with a list of places. */
  public boolean isCurve() {
    return keys.size() > 1;
  }

  /**
   * Adds the output {@code name} to an outcome.
   *
   * @throws InvalidInputException with the line and the fix, if the table does not give it
   */
  public Outcome read(Path file, String name, Outcome outcome, Consumer<String> notes)
      throws IOException {
    if (Files.size(file) > MAX_BYTES) {
      throw new InvalidInputException("a table may have 256 MB; write fewer rows or columns");
    }
    List<Column> columns = TableReader.read(file, keys);
    Column column = columns.get(0);
    int start = from.multiply(BigDecimal.valueOf(column.size())).intValue();
    if (isCurve()) {
      int[] rows = Curve.rows(columns.get(1), start, notes);
      return outcome.with(name, list(column, rows)).with(name + PLACES, list(columns.get(1), rows));
    }
    DoubleStream values = IntStream.range(start, column.size()).mapToDouble(column::value);
    return switch (take) {
      case LAST -> outcome.with(name, column.value(column.size() - 1));
      case FIRST -> outcome.with(name, column.value(start));
      case MIN -> outcome.with(name, values.min().orElseThrow());
      case MAX -> outcome.with(name, values.max().orElseThrow());
      case MEAN -> outcome.with(name, values.average().orElseThrow());
      case ALL -> outcome.with(name, list(column, IntStream.range(start, column.size()).toArray()));
    };
  }

  private static double[] list(Column column, int[] rows) {
    if (rows.length > MAX_LIST) {
      throw new InvalidInputException(
          "a list may have 100,000 values, and this has %s; write fewer rows, or skip some with `from`"
              .formatted(rows.length));
    }
    return Arrays.stream(rows).mapToDouble(column::value).toArray();
  }
}
