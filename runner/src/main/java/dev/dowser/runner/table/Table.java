package dev.dowser.runner.table;

import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.runner.text.Excerpt;
import dev.dowser.runner.text.NumberText;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** The wanted columns of one table, and the layout that its first row sets for the others. */
final class Table {
  private static final Pattern ONLY_NUMBERS = Pattern.compile("[-+.,;*\\s\\d][-+.,;*\\s\\deEdD]*+");

  private final List<String> names;
  private final Row first;
  private final int width;
  private final boolean labelled;
  private final List<Column> columns;
  private Row last;

  Table(Optional<Header> header, Row first, List<ColumnKey> keys) {
    names = header.map(Header::names).orElse(List.of());
    this.first = first;
    width = header.isPresent() ? names.size() : first.cells().size();
    labelled = first.isLabelled();
    for (ColumnKey key : keys) {
      if (key.number() > first.cells().size()) {
        throw tooNarrow(first, key);
      }
    }
    columns = keys.stream().map(key -> new Column(key, key.indicesIn(names))).toList();
    last = first;
    columns.forEach(column -> column.add(first));
  }

  static InvalidInputException tooNarrow(Row row, ColumnKey key) {
    return new InvalidInputException(
        "line %s has %s columns, so there is no %s; columns count from 1"
            .formatted(row.line().number(), row.width(), key));
  }

  List<String> names() {
    return names;
  }

  List<Column> columns() {
    return columns;
  }

  Row split(TextLines.Line line) {
    return Row.split(line, first.delimiter());
  }

  /** Whether the row has this table's layout. */
  boolean accepts(Row row) {
    boolean sameWidth =
        row.cells().size() == first.cells().size()
            ? row.width() <= width
            : row.width() == (names.isEmpty() ? first.width() : width);
    boolean sameStart =
        labelled ? row.isLabelled() || row.delimiter() != Delimiter.WHITESPACE : !row.isLabelled();
    return sameWidth && sameStart && row.hasValue();
  }

  /** Whether a line that the table does not accept looks like one of its rows all the same. */
  boolean resembles(Row row) {
    boolean delimited = row.delimiter() != Delimiter.WHITESPACE && row.cells().size() > 1;
    if (labelled) {
      return row.isMostlyValues()
          || (delimited && row.hasValue())
          || (delimited && !row.line().ended());
    }
    return !row.isLabelled()
        && (delimited || !row.line().ended() || ONLY_NUMBERS.matcher(row.line().text()).matches());
  }

  /** Whether a labelled line is otherwise a row. It may be a summary, or a damaged row. */
  boolean isLabelledRow(Row row) {
    return !labelled
        && row.delimiter() != Delimiter.WHITESPACE
        && row.cells().size() == first.cells().size()
        && row.isMostlyValues();
  }

  /** Whether the only row so far gives units, with 1 for a number that has none. */
  boolean holdsOnlyUnits() {
    return labelled
        && columns.get(0).size() == 1
        && first.cells().stream().filter(Row::isValue).allMatch("1"::equals);
  }

  /** Whether the first column rises from the last row to this one. */
  boolean risesTo(Row row) {
    return leading(row) > leading(last);
  }

  void add(Row row) {
    columns.forEach(column -> column.add(row));
    last = row;
  }

  InvalidInputException damaged(TextLines.Line line) {
    return new InvalidInputException(
        "line %s, %s, is not a row like line %s with its %s columns; %s"
            .formatted(
                line.number(),
                Excerpt.quoted(line.text()),
                first.line().number(),
                names.isEmpty() ? first.width() : width,
                line.ended()
                    ? "keep the columns apart, and start other lines with #"
                    : "the file is cut short, so let the program close it before it exits"));
  }

  private static double leading(Row row) {
    return NumberText.parse(row.cells().get(0).replace(',', '.')).orElse(Double.NaN);
  }
}
