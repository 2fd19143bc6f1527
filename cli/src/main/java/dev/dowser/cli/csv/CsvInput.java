package dev.dowser.cli.csv;

import dev.dowser.cli.text.BadFileException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Reads every command's CSV file or workbook as people save it: any usual encoding, separator and
 * decimal mark, with titles, units, blank rows and further columns.
 */
public final class CsvInput {
  // Rows are held in memory, so this trades the longest table against the heap.
  private static final int MAX_ROWS = 1_000_000;

  private final TableSource source;
  private final String name;
  private final LineReader lines;
  private final Columns wanted;
  private final Header header;
  private final List<String> required;
  private final List<String> optionalNumbers;
  private final NumberParser numbers;
  private final Consumer<String> notes;
  private final Map<String, Integer> indices = new HashMap<>();
  private boolean beforeFirstRow = true;

  private CsvInput(TableSource source, Columns wanted, Consumer<String> notes) {
    this.source = source;
    this.wanted = wanted;
    name = source.name();
    lines = source.lines();
    this.notes = note -> notes.accept(source.name() + ": " + note);
    header = new HeaderSearch(source, wanted).find();
    required = wanted.required().isEmpty() ? columns() : wanted.required();
    numbers =
        new NumberParser(
            header.separator() == Separator.SEMICOLON && header.names().size() > 1, this.notes);
    required.forEach(this::indexOf);
    optionalNumbers =
        wanted.optional().stream()
            .filter(
                column -> !wanted.choices().contains(column) && !wanted.outputs().contains(column))
            .filter(this::has)
            .toList();
    String guesses =
        wanted.all().stream()
            .filter(column -> has(column) && isGuessed(column))
            .map(column -> "'" + headerOf(column) + "' as " + column)
            .collect(Collectors.joining(", "));
    if (!guesses.isEmpty()) {
      this.notes.accept("reading " + guesses + ", with no change of unit or sign");
    }
  }

  /**
   * Opens a CSV file or a workbook.
   *
   * @param sheet the workbook's sheet; null for its first
   */
  public static CsvInput of(
      Path file, @Nullable String sheet, Columns wanted, Consumer<String> notes) {
    return new CsvInput(TableSource.of(file, sheet, notes), wanted, notes);
  }

  /** As for a file, but {@link #next} gives each row of text as soon as its line has arrived. */
  public static CsvInput of(
      InputStream standardInput, @Nullable String sheet, Columns wanted, Consumer<String> notes)
      throws IOException {
    return new CsvInput(TableSource.of(standardInput, sheet, notes), wanted, notes);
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
        boolean units = beforeFirstRow && holdsUnits(cells);
        beforeFirstRow = false;
        if (units) {
          notes.accept("line " + number + " is taken for units, and no number is converted");
          continue;
        }
        requireCellCount(cells, number);
        CsvRow row = new CsvRow(this, number, cells);
        required.forEach(column -> numbers.observe(row.cell(column)));
        optionalNumbers.forEach(column -> numbers.observe(row.textAt(indexOf(column))));
        return Optional.of(row);
      }
    }
    return Optional.empty();
  }

  int indexOf(String column) {
    return indices.computeIfAbsent(column, header::indexOf);
  }

  /** The file's own name for a column that it has. */
  String headerOf(String column) {
    return header.names().get(indexOf(column));
  }

  /** The named columns that hold nothing that was wanted. */
  List<String> unusedColumns() {
    return header.matcher().unusedBy(wanted.all()).stream().map(header.names()::get).toList();
  }

  boolean isGuessed(String column) {
    return header.matcher().find(column).guessed();
  }

  boolean isSheet() {
    return source.kind() == TableSource.Kind.SHEET;
  }

  Header header() {
    return header;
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

  // A choice may begin with #, so a comment also has a space after its mark, or too few cells.
  private boolean holdsData(List<String> cells) {
    String first = cells.get(0);
    boolean tooFew = cells.size() < header.names().size();
    boolean markAlone = header.separator() == Separator.SPACES && first.length() == 1;
    boolean comment =
        (first.startsWith("# ")
                || ((first.startsWith("#") || first.startsWith("%")) && (tooFew || markAlone)))
            && cells.stream().skip(1).noneMatch(NumberParser::isNumber);
    return !comment
        && !cells.stream().allMatch(cell -> Cells.trim(cell).isEmpty())
        && !header.isRepeatedBy(cells);
  }

  // A choice may look like a unit, so a row of units must leave the choices blank.
  private boolean holdsUnits(List<String> cells) {
    if (cells.stream().anyMatch(NumberParser::isNumber)) {
      return false;
    }
    boolean anyUnit = false;
    for (String column : required) {
      String cell = indexOf(column) < cells.size() ? cells.get(indexOf(column)) : "";
      if (!wanted.choices().contains(column)) {
        anyUnit |= Units.isUnit(cell) || Units.areDashes(cells);
      } else if (!Units.isNoUnit(cell)) {
        return false;
      }
    }
    return anyUnit;
  }

  private void requireCellCount(List<String> cells, long number) {
    int named = header.names().size();
    while (header.names().get(named - 1).isEmpty()) {
      named--;
    }
    boolean overflows =
        cells.size() > header.names().size()
            && cells.stream().skip(named).anyMatch(cell -> !Cells.trim(cell).isEmpty());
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
