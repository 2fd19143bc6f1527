package dev.dowser.runner.table;

import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The names of a table's columns, and the number of the line that gives them. */
record Header(int line, List<String> names) {
  // A comment's mark, or Tecplot's keyword.
  private static final Pattern PREFIX =
      Pattern.compile("(?i)^\\s*+(?:[#%!]++|//|variables\\s*+=)\\s*+");
  private static final Pattern UNIT_AFTER_NAME =
      Pattern.compile("(?<!\\S)([^\\s\"]++) ++(\\[[^\\]\"]{0,40}+]|\\([^)\"]{0,40}+\\))");

  // More spellings read more rows of units, and risk taking a title for the header below it.
  private static final Pattern UNIT =
      Pattern.compile(
          "|[-1]|[\\[(].*[\\])]|.*[/^*%°\\uFFFD].*|[pnuµμmckMG]?(?:[smgNVAWJKFHLl]|Pa|Hz|Nm|[Oo]hm|bar|mol|rad)[23]?"
              + "|(?i:deg[CF]?|sec|min|hr?|db|psi|in|ft|lbf?|rpm|ppm|c|(?:second|met(?:er|re)|volt|degree|unit)s?)");

  /**
   * The header of a row: the nearest line before it with as many cells, or the line above that if
   * it holds units.
   *
   * @param before the lines since the last row of any table
   */
  static Optional<Header> above(Row row, Deque<TextLines.Line> before, List<ColumnKey> keys) {
    Optional<Header> nearest = Optional.empty();
    for (TextLines.Line line : (Iterable<TextLines.Line>) before::descendingIterator) {
      List<Header> fitting =
          readings(line, row.delimiter()).filter(header -> row.fits(header.names.size())).toList();
      Optional<Header> wanted = fitting.stream().filter(header -> header.has(keys)).findFirst();
      if (wanted.isPresent()) {
        return wanted;
      }
      // A line of settings, such as Tecplot's ZONE, is no header.
      if (line.text().contains("=")) {
        continue;
      }
      nearest = nearest.or(fitting.stream()::findFirst);
      if (!fitting.isEmpty() && !fitting.get(0).mayBeUnits()) {
        return Optional.of(fitting.get(0));
      }
    }
    return nearest;
  }

  /** The ways to split a line into names. Solvers often space a header otherwise than its rows. */
  static Stream<Header> readings(TextLines.Line line, Delimiter ofRows) {
    String text = PREFIX.matcher(line.text()).replaceFirst("");
    Stream<Row> splits =
        Stream.of(
            split(line, text, ofRows),
            split(line, text, Delimiter.COMMA),
            split(line, text.strip().replaceAll("\\s{2,}+", "\t"), Delimiter.TAB),
            split(line, text, Delimiter.WHITESPACE),
            split(
                line, UNIT_AFTER_NAME.matcher(text).replaceAll("\"$1 $2\""), Delimiter.WHITESPACE));
    return splits.map(row -> new Header(line.number(), row.cells().subList(0, row.width())));
  }

  boolean has(List<ColumnKey> keys) {
    return keys.stream().noneMatch(key -> key.indicesIn(names).isEmpty());
  }

  private boolean mayBeUnits() {
    return 2 * names.stream().filter(UNIT.asMatchPredicate()).count() > names.size();
  }

  private static Row split(TextLines.Line line, String text, Delimiter delimiter) {
    return new Row(line, delimiter, delimiter.split(text));
  }
}
