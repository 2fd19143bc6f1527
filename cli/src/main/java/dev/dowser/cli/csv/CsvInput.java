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
  // A file is held in memory whole, so these trade the largest table against the heap.
  private static final int MAX_MEGABYTES = 256;
  private static final int MAX_ROWS = 1_000_000;

  private final String name;
  private final LineReader lines;
  private final Header header;
  private final List<String> required;
  private final NumberParser numbers;
  private final Map<String, Integer> indices = new HashMap<>();

  private CsvInput(Reader text, String name, List<String> wanted) {
    this.name = name;
    lines = new LineReader(text, name);
    header = Header.find(lines, name, wanted);
    required = wanted.isEmpty() ? columns() : wanted;
    numbers =
        new NumberParser(header.separator() == Separator.SEMICOLON && header.names().size() > 1);
    required.forEach(this::indexOf);
  }

  /** Opens a file that must have these columns; with none, any table of numbers will do. */
  public static CsvInput of(Path file, List<String> required, Consumer<String> notes) {
    String text = SavedText.read(file, MAX_MEGABYTES, notes);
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
    Set<Integer> taken = required.stream().map(this::indexOf).collect(Collectors.toSet());
    return columns().stream().filter(column -> !taken.contains(indexOf(column))).toList();
  }

  /** Whether there is such a column. */
  public boolean has(String column) {
    return indexOf(column) >= 0;
  }

  /**
   * Every remaining row. Prefer it to {@link #next}: all rows then help to tell the decimal mark.
   */
  public List<CsvRow> rows() {
    return rows(MAX_ROWS);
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
        requireCellCount(cells, number);
        CsvRow row = new CsvRow(this, number, cells);
        required.forEach(column -> numbers.observe(row.cell(column)));
        return Optional.of(row);
      }
    }
    return Optional.empty();
  }

  int indexOf(String column) {
    return indices.computeIfAbsent(column, header::indexOf);
  }

  NumberParser numbers() {
    return numbers;
  }

  private List<String> cells(String firstLine, long number) {
    Separator separator = header.separator();
    StringBuilder record = new StringBuilder(firstLine);
    boolean open = separator.endsInQuotes(firstLine, false);
    while (open) {
      String more = lines.next();
      if (more == null || record.length() > LineReader.MAX_LENGTH) {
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
            && cells.stream().skip(1).noneMatch(NumberParser::isNumber);
    return !comment
        && !cells.stream().allMatch(cell -> Header.trim(cell).isEmpty())
        && !header.isRepeatedBy(cells);
  }

  private void requireCellCount(List<String> cells, long number) {
    int named = header.names().size();
    while (header.names().get(named - 1).isEmpty()) {
      named--;
    }
    boolean overflows =
        cells.size() > header.names().size()
            && cells.stream().skip(named).anyMatch(cell -> !Header.trim(cell).isEmpty());
    // Spaces cannot delimit an empty cell, so the cells after one would shift left.
    if (overflows || (header.separator() == Separator.SPACES && cells.size() < named)) {
      throw new BadFileException(
          name,
          number,
          "the row has %s cells, and the header %s; make them agree, and quote any cell that holds the separator, such as a decimal comma"
              .formatted(cells.size(), header.names().size()));
    }
  }
}
