package dev.dowser.cli.csv;

import dev.dowser.cli.text.BadFileException;
import dev.dowser.core.plugin.InvalidInputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** Turns a sheet of an .xlsx workbook into lines of tab-separated cells, one for each row. */
final class Workbook {
  private static final int MAX_SHEET_ROWS = 1 << 20;
  private static final long MAX_CHARACTERS = (long) TableSource.MAX_MEGABYTES << 20;
  private static final Pattern FORMAT_LITERAL =
      Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[[^\\]]*]|(?i:general)");
  private static final Pattern DATE_FIELD = Pattern.compile("(?i)[ymdhs]");

  private final String name;
  private final WorkbookArchive archive;

  private Workbook(String name, WorkbookArchive archive) {
    this.name = name;
    this.archive = archive;
  }

  /** Reads the named sheet, or else the first that is not hidden. */
  static TableSource read(
      byte[] bytes, String name, @Nullable String sheetName, Consumer<String> notes) {
    try {
      WorkbookArchive archive = WorkbookArchive.inspect(bytes, name);
      ReadingOptions options = new ReadingOptions(archive.hasStyles(), false);
      try (ReadableWorkbook book = new ReadableWorkbook(new ByteArrayInputStream(bytes), options)) {
        Workbook reader = new Workbook(name, archive);
        Sheet sheet = reader.choose(book.getSheets().toList(), sheetName, notes);
        return new TableSource(
            name + ", sheet '" + sheet.getName() + "'",
            LineReader.of(reader.lines(sheet)),
            TableSource.Kind.SHEET);
      }
    } catch (BadFileException refusal) {
      throw refusal;
    } catch (IOException | RuntimeException unreadable) {
      // The library reports malformed parts through many kinds of unchecked exception.
      BadFileException refusal =
          new BadFileException(
              name,
              "is a damaged workbook, or one of an unusual kind; save it again as .xlsx, or as CSV");
      refusal.initCause(unreadable);
      throw refusal;
    }
  }

  private Sheet choose(List<Sheet> sheets, @Nullable String wanted, Consumer<String> notes) {
    if (wanted != null) {
      List<String> names = sheets.stream().map(Sheet::getName).toList();
      return sheets.stream()
          .filter(sheet -> sheet.getName().equals(wanted))
          .findFirst()
          .or(
              () ->
                  sheets.stream()
                      .filter(sheet -> Cells.trim(sheet.getName()).equalsIgnoreCase(wanted))
                      .findFirst())
          .orElseThrow(
              () ->
                  new BadFileException(
                      name, InvalidInputException.unknown("sheet", wanted, names).problem()));
    }
    List<Sheet> visible =
        sheets.stream().filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE).toList();
    if (visible.size() > 1) {
      notes.accept(
          "%s has %s sheets, and the first, '%s', is read; name another with --sheet, or with `sheet` in a study file"
              .formatted(name, visible.size(), visible.get(0).getName()));
    }
    return visible.get(0);
  }

  private List<String> lines(Sheet sheet) throws IOException {
    List<List<String>> rows = new ArrayList<>();
    long characters = 0;
    int width = 0;
    try (Stream<Row> stream = sheet.openStream()) {
      for (Iterator<Row> each = stream.iterator(); each.hasNext(); ) {
        Row row = each.next();
        while (rows.size() < Math.min(row.getRowNum(), MAX_SHEET_ROWS) - 1) {
          rows.add(List.of());
        }
        List<String> cells = cells(row);
        rows.add(cells);
        width = Math.max(width, cells.size());
        // Shared strings and empty cells take little room in the archive, and much more here.
        characters += cells.stream().mapToLong(String::length).sum();
        if (characters + (long) width * rows.size() > MAX_CHARACTERS) {
          throw WorkbookArchive.tooLarge(name);
        }
      }
    }
    List<String> lines = new ArrayList<>();
    for (List<String> cells : rows) {
      lines.add(
          cells.isEmpty() ? "" : String.join("\t", cells) + "\t".repeat(width - cells.size()));
    }
    return lines;
  }

  private List<String> cells(Row row) {
    List<String> cells = new ArrayList<>();
    for (Cell cell : row) {
      String text = cell == null ? "" : text(cell);
      boolean needsQuotes = text.chars().anyMatch(c -> c == '"' || c < ' ');
      cells.add(needsQuotes ? '"' + text.replace("\"", "\"\"") + '"' : text);
    }
    while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    return List.copyOf(cells);
  }

  private String text(Cell cell) {
    String saved = cell.getRawValue();
    // Libraries that write a formula without computing it save nothing, or 0, as its value.
    if (cell.getFormula() != null
        && (saved == null || (archive.uncomputed() && (saved.isEmpty() || saved.equals("0"))))) {
      return "=" + cell.getFormula();
    }
    if (!(cell.getValue() instanceof BigDecimal number)) {
      return cell.getText();
    }
    // A spreadsheet may turn a typed 1.5 into 1 May, whose serial number is no result.
    if (isDate(cell)) {
      return cell.asDate().toString().replace("T00:00", "");
    }
    return NumberParser.unambiguous(number.doubleValue());
  }

  private static boolean isDate(Cell cell) {
    String format = cell.getDataFormatString();
    if (format != null) {
      return DATE_FIELD.matcher(FORMAT_LITERAL.matcher(format).replaceAll("")).find();
    }
    // The built-in date formats of East Asian locales, which the library has no codes for.
    Integer id = cell.getDataFormatId();
    return id != null && ((id >= 27 && id <= 36) || (id >= 50 && id <= 58));
  }
}
