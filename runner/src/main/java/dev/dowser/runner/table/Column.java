package dev.dowser.runner.table;

import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.runner.text.Excerpt;
import dev.dowser.runner.text.NumberText;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** The numbers in one column. A cell without a finite number is a fault only if it is used. */
final class Column {
  // A row takes 12 bytes for each column, and every worker may be reading a table.
  private static final int MAX_ROWS = 2_000_000;

  // More can be quoted in a message, and take memory in a column that is all text.
  private static final int MAX_QUOTED_CELLS = 1000;
  private static final Pattern THOUSANDS = Pattern.compile("[+-]?[1-9]\\d{0,2},\\d{3}");

  private final ColumnKey key;
  private final List<Integer> indices;
  private final Map<Integer, String> badCells = new HashMap<>();
  private double[] values = new double[64];
  private int[] lines = new int[64];
  private int size;
  private int firstCommaLine;
  private boolean hasPoint;
  private boolean commaIsDecimal;
  private int decimals;
  private boolean sameDecimals = true;
  private boolean padded;

  /**
   * An empty column.
   *
   * @param indices every position that has its name
   */
  Column(ColumnKey key, List<Integer> indices) {
    this.key = key;
    this.indices = indices;
  }

  void add(Row row) {
    int line = row.line().number();
    String cell = row.cells().get(indices.get(0));
    // ngspice repeats the time before each vector, but also names both parts of a complex one.
    if (indices.stream().anyMatch(index -> !row.cells().get(index).equals(cell))) {
      throw new InvalidInputException(
          "line %s: columns %s are all named %s, and differ; give the number of one"
              .formatted(
                  line, indices.stream().map(i -> i + 1).toList(), Excerpt.quoted(key.name())));
    }
    if (size == MAX_ROWS) {
      throw new InvalidInputException("it has over 2,000,000 rows; write fewer");
    }
    if (size == values.length) {
      values = Arrays.copyOf(values, 2 * size);
      lines = Arrays.copyOf(lines, 2 * size);
    }
    values[size] = parse(cell, row);
    if (Double.isFinite(values[size])) {
      refuseTruncation(cell, row);
    } else if (badCells.size() < MAX_QUOTED_CELLS) {
      badCells.put(size, cell);
    }
    lines[size++] = line;
  }

  int size() {
    return size;
  }

  int line(int row) {
    return lines[row];
  }

  /** The number in a row, which may be NaN. */
  double valueOrNaN(int row) {
    return values[row];
  }

  /** The finite number in a row. */
  double value(int row) {
    if (firstCommaLine > 0 && (hasPoint || !commaIsDecimal)) {
      throw new InvalidInputException(
          "line %s: the comma in %s may mark decimals or thousands; write numbers with a decimal point and no commas"
              .formatted(firstCommaLine, key));
    }
    if (!Double.isFinite(values[row])) {
      throw new InvalidInputException(
          "line %s: %s holds %s, where a finite number is needed; if only early rows lack one, skip them with `from`"
              .formatted(
                  lines[row],
                  key,
                  badCells.containsKey(row)
                      ? Excerpt.quoted(badCells.get(row))
                      : "something else"));
    }
    return values[row];
  }

  private double parse(String cell, Row row) {
    if (cell.indexOf(',') < 0 || !Row.DECIMAL_COMMA.matcher(cell).matches()) {
      double value = NumberText.parse(cell).orElse(Double.NaN);
      hasPoint |= Double.isFinite(value) && cell.indexOf('.') >= 0;
      return value;
    }
    firstCommaLine = firstCommaLine > 0 ? firstCommaLine : row.line().number();
    commaIsDecimal |= row.delimiter() == Delimiter.SEMICOLON || !THOUSANDS.matcher(cell).matches();
    return NumberText.parse(cell.replace(',', '.')).orElse(Double.NaN);
  }

  // Many whole files lack a last line break. But in a fixed format, 1.25e-0 is a cut 1.25e-03.
  private void refuseTruncation(String cell, Row row) {
    int point = Math.max(cell.indexOf('.'), cell.indexOf(','));
    int length = point < 0 ? 0 : cell.length() - point - 1;
    boolean endsFile =
        !row.line().ended()
            && indices.get(0) == row.cells().size() - 1
            && row.line().text().endsWith(cell);
    if (endsFile && padded && sameDecimals && length < decimals) {
      throw new InvalidInputException(
          "line %s: the file ends in the middle of the number %s; let the program close it before it exits"
              .formatted(row.line().number(), Excerpt.quoted(cell)));
    }
    sameDecimals &= size == badCells.size() || length == decimals;
    decimals = length;
    padded |= length >= 2 && (cell.endsWith("0") || cell.chars().anyMatch(Character::isLetter));
  }
}
