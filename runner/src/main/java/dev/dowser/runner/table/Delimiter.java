package dev.dowser.runner.table;

import java.util.ArrayList;
import java.util.List;

/** What separates the cells of a line. Where two split a row equally well, the earlier counts. */
enum Delimiter {
  SEMICOLON(';'),
  BAR('|'),
  TAB('\t'),
  COMMA(','),
  WHITESPACE(' ');

  private final char character;

  Delimiter(char character) {
    this.character = character;
  }

  boolean occursIn(String line) {
    return this == WHITESPACE
        || line.strip().indexOf(character) >= 0
        || line.endsWith("" + character);
  }

  /** The cells, without their padding and quotes. A delimiter between double quotes is text. */
  List<String> split(String line) {
    List<String> cells = new ArrayList<>();
    boolean quoted = false;
    int start = 0;
    for (int i = 0; i <= line.length(); i++) {
      if (i < line.length() && line.charAt(i) == '"') {
        quoted = !quoted;
      } else if (i == line.length() || (!quoted && separates(line.charAt(i)))) {
        String cell = line.substring(start, i).strip();
        cell = this == WHITESPACE ? withoutVectorBrackets(cell) : cell;
        if (!cell.isEmpty() || (this != WHITESPACE && (this != BAR || start > 0))) {
          cells.add(unquoted(cell));
        }
        start = i + 1;
      }
    }
    return cells;
  }

  private boolean separates(char c) {
    return this == WHITESPACE ? Character.isWhitespace(c) : c == character;
  }

  // OpenFOAM writes a vector as (1 2 3), and each component counts as a column.
  private static String withoutVectorBrackets(String word) {
    if (word.startsWith("(") && !word.contains(")")) {
      return word.replace("(", "");
    }
    return word.endsWith(")") && !word.contains("(") ? word.replace(")", "") : word;
  }

  private static String unquoted(String cell) {
    return cell.length() >= 2 && cell.startsWith("\"") && cell.endsWith("\"")
        ? cell.substring(1, cell.length() - 1).replace("\"\"", "\"").strip()
        : cell;
  }
}
