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
        quoteOpens = character == symbol || (quoteOpens && character <= ' ');
      }
    }
    return quoted;
  }

  /** The cells of one record whose quotes are all closed; none if they are out of place. */
  List<String> split(String record) {
    String text = this == SPACES ? record.strip() : record;
    if (text.indexOf('"') < 0) {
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
}
