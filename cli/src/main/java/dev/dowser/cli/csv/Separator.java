package dev.dowser.cli.csv;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import java.util.Arrays;
import java.util.List;

/** The field delimiter. Where several fit a header, the first here wins. */
enum Separator {
  TAB('\t'),
  SEMICOLON(';'),
  COMMA(','),
  BAR('|'),
  SPACES(' ');

  private final char symbol;

  Separator(char symbol) {
    this.symbol = symbol;
  }

  char symbol() {
    return symbol;
  }

  /** Whether a quoted cell is still open after {@code line}. */
  boolean endsInQuotes(String line, boolean startsInQuotes) {
    boolean quoted = startsInQuotes;
    boolean quoteOpens = true;
    for (int i = 0; i < line.length(); i++) {
      char character = line.charAt(i);
      if (character == '"' && (quoted || quoteOpens)) {
        quoted = !quoted;
        quoteOpens = true;
      } else if (!quoted) {
        quoteOpens = character == symbol || ((quoteOpens || this == SPACES) && character <= ' ');
      }
    }
    return quoted;
  }

  /** The cells of one record whose quotes are all closed; none if they are out of place. */
  List<String> split(String record) {
    String text = this == SPACES ? record.strip() : record;
    if (this == SPACES && text.indexOf('"') >= 0) {
      text = withSingleSpaces(text);
    } else if (text.indexOf('"') < 0) {
      return Arrays.asList(text.split(this == SPACES ? "\\s+" : "\\" + symbol, -1));
    }
    try {
      return CsvReader.builder()
          .fieldSeparator(symbol)
          .skipEmptyLines(false)
          .trimWhitespacesAroundQuotes(this != SPACES)
          .ofSingleCsvRecord(text)
          .getFields();
    } catch (CsvParseException malformed) {
      return List.of();
    }
  }

  // Cells may be aligned by runs of spaces, which the parser would take for empty cells.
  private static String withSingleSpaces(String record) {
    StringBuilder text = new StringBuilder();
    boolean quoted = false;
    boolean quoteOpens = true;
    boolean afterSpace = false;
    for (int i = 0; i < record.length(); i++) {
      char character = record.charAt(i);
      boolean space = !quoted && character <= ' ';
      if (character == '"' && (quoted || quoteOpens)) {
        quoted = !quoted;
        quoteOpens = true;
      } else if (!quoted) {
        quoteOpens = space;
      }
      if (!space || !afterSpace) {
        text.append(space ? ' ' : character);
      }
      afterSpace = space;
    }
    return text.toString();
  }
}
