package dev.dowser.cli.csv;

import dev.dowser.cli.text.BadFileException;
import dev.dowser.core.plugin.InvalidInputException;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A list of numbers in one cell, as in {@code [1.0, 2.5]}. */
final class NumberLists {
  private static final Pattern NUMBER_FIRST = Pattern.compile("[\\[(] *[+-]?\\.?\\d(?!/)");
  private static final Pattern COMMA = Pattern.compile(",");
  private static final Pattern SEMICOLON = Pattern.compile(";");
  private static final Pattern SPACES = Pattern.compile("\\s+");
  private static final Pattern COMMA_IN_NUMBER = Pattern.compile("\\d,\\d");
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][+-]?\\d++)?");

  private NumberLists() {}

  static String format(List<Double> values) {
    return values.stream().map(Object::toString).collect(Collectors.joining(", ", "[", "]"));
  }

  static boolean isList(String cell) {
    return cell.startsWith("[");
  }

  /** Whether a cell opens a bracket, and goes on with a number. */
  static boolean startsWithNumber(String cell) {
    return NUMBER_FIRST.matcher(cell).lookingAt();
  }

  /** The numbers between commas, semicolons or spaces; NaN for one that is missing. */
  static double[] parse(String cell) {
    if (!cell.endsWith("]") || cell.contains("...") || cell.contains("\u2026")) {
      throw new InvalidInputException(
          "the list has been cut short, as a spreadsheet does past 32,767 characters and NumPy past"
              + " 1000 numbers; import the file as it was first written, or give each number a column");
    }
    String inner = Cells.trim(cell.substring(1, cell.length() - 1));
    if (inner.isEmpty()) {
      return new double[0];
    }
    boolean semicolons = inner.contains(";");
    if (!semicolons && inner.contains(" ") && COMMA_IN_NUMBER.matcher(inner).find()) {
      throw new InvalidInputException(
          "a comma in this list could be a decimal mark; write it as in [1.5, 2.5]");
    }
    String[] items =
        (semicolons ? SEMICOLON : inner.contains(",") ? COMMA : SPACES).split(inner, -1);
    double[] values = new double[items.length];
    for (int i = 0; i < items.length; i++) {
      String item = Cells.trim(items[i]).replace('\u2212', '-').replace(',', '.');
      if (NUMBER.matcher(item).matches()) {
        values[i] = Double.parseDouble(item);
      } else if (!item.isEmpty() && CsvRow.isMissingValue(item)) {
        values[i] = Double.NaN;
      } else {
        throw new InvalidInputException(
            "item %s of the list, %s, is not a number; write the list as in [1.5, 2.5]"
                .formatted(i + 1, BadFileException.quote(items[i].strip())));
      }
    }
    return values;
  }
}
