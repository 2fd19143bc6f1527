package dev.dowser.cli.csv;

import dev.dowser.cli.text.BadFileException;
import dev.dowser.cli.text.SavedText;
import dev.dowser.core.Parameter;
import dev.dowser.core.Space;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * Reads every command's CSV as people save it: any usual encoding, separator and decimal mark, with
 * titles, blank rows and further columns. Columns are found by name, whatever their letter case.
 */
public final class CsvInput {
  private static final int MOST_MEGABYTES = 256;
  private static final int MOST_ROWS = 1_000_000;

  private final String name;
  private final Lines lines;
  private final Header header;
  private final List<String> required;
  private final Numerals numerals;
  private final Map<String, Integer> places = new HashMap<>();

  private CsvInput(Reader text, String name, List<String> wanted) {
    this.name = name;
    lines = new Lines(text, name);
    header = Header.find(lines, name, wanted);
    required = wanted.isEmpty() ? columns() : wanted;
    numerals = new Numerals(header.separator() == Separator.SEMICOLON && header.names().size() > 1);
    required.forEach(this::placeOf);
  }

  /** Opens a file that must have these columns; with none, any table of numbers will do. */
  public static CsvInput of(Path file, List<String> required, Consumer<String> notes) {
    String text = SavedText.read(file, MOST_MEGABYTES, notes);
    return new CsvInput(new StringReader(text), file.toString(), required);
  }

  /** As for a file, but {@link #next} gives each row as soon as its line has arrived. */
  public static CsvInput of(InputStream standardInput, List<String> required) throws IOException {
    return new CsvInput(SavedText.stream(standardInput), "standard input", required);
  }

  /** The columns that {@link CsvRow#point} needs: a fixed parameter may be left out. */
  public static List<String> columnsOf(Space space) {
    return space.varying().stream().map(Parameter::name).toList();
  }

  /** The file's name, for messages. */
  public String name() {
    return name;
  }

  /** The columns that have a name, as the file spells them. */
  public List<String> columns() {
    return header.names().stream().filter(column -> !column.isEmpty()).toList();
  }

  /** The named columns that were not required. */
  public List<String> otherColumns() {
    Set<Integer> taken = required.stream().map(this::placeOf).collect(Collectors.toSet());
    return columns().stream().filter(column -> !taken.contains(placeOf(column))).toList();
  }

  /** Whether there is such a column. */
  public boolean has(String column) {
    return placeOf(column) >= 0;
  }

  /**
   * Every remaining row. Prefer it to {@link #next}: all rows then help to tell the decimal mark.
   */
  public List<CsvRow> rows() {
    return rows(MOST_ROWS);
  }

  List<CsvRow> rows(int limit) {
    List<CsvRow> rows = new ArrayList<>();
    for (Optional<CsvRow> row = next(); row.isPresent(); row = next()) {
      if (rows.size() == limit) {
        throw new BadFileException(
            name, "has more than the limit of " + limit + " rows; split it, or thin it out");
      }
      rows.add(row.get());
    }
    return rows;
  }

  /** The next row, or nothing at the end. */
  public Optional<CsvRow> next() {
    for (String line = lines.next(); line != null; line = lines.next()) {
      long number = lines.number();
      List<String> cells = cells(line, number);
      if (holdsData(cells)) {
        requireFit(cells, number);
        CsvRow row = new CsvRow(this, number, cells);
        required.forEach(column -> numerals.observe(row.cell(column)));
        return Optional.of(row);
      }
    }
    return Optional.empty();
  }

  int placeOf(String column) {
    return places.computeIfAbsent(column, header::placeOf);
  }

  Numerals numerals() {
    return numerals;
  }

  private List<String> cells(String firstLine, long number) {
    Separator separator = header.separator();
    StringBuilder record = new StringBuilder(firstLine);
    boolean open = separator.endsInQuotes(firstLine, false);
    while (open) {
      String more = lines.next();
      if (more == null || record.length() > Lines.LONGEST) {
        throw new BadFileException(name, number, "a quote is never closed; close or remove it");
      }
      record.append('\n').append(more);
      open = separator.endsInQuotes(more, true);
    }
    List<String> cells = separator.split(record.toString());
    if (cells.isEmpty()) {
      throw new BadFileException(
          name,
          number,
          "the quotes are out of place; put them round a whole cell, and double any within it");
    }
    return cells;
  }

  // A choice may begin with #, so a comment is a line that also has too few cells to be a row.
  private boolean holdsData(List<String> cells) {
    boolean comment =
        cells.get(0).startsWith("#")
            && (cells.size() < header.names().size() || cells.get(0).startsWith("# "))
            && cells.stream().skip(1).noneMatch(Numerals::isNumeral);
    return !comment
        && !cells.stream().allMatch(cell -> Header.trim(cell).isEmpty())
        && !header.isRepeatedBy(cells);
  }

  private void requireFit(List<String> cells, long number) {
    int named = header.names().size();
    while (header.names().get(named - 1).isEmpty()) {
      named--;
    }
    boolean overflows =
        cells.size() > header.names().size()
            && cells.stream().skip(named).anyMatch(cell -> !Header.trim(cell).isEmpty());
    // Between spaces an empty cell leaves no trace, so the cells after it would shift.
    if (overflows || (header.separator() == Separator.SPACES && cells.size() < named)) {
      throw new BadFileException(
          name,
          number,
          "the row has %s cells, and the header %s; make them agree, and quote any cell that holds the separator, such as a decimal comma"
              .formatted(cells.size(), header.names().size()));
    }
  }
}
