package dev.dowser.cli.csv;

import dev.dowser.cli.text.BadFileException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** The row that names the columns, found below any titles, and the separator that it shows. */
final class Header {
  // More lines would allow longer preambles, and delay the refusal of a wrong file or stream.
  private static final int MAX_TITLE_LINES = 100;
  // More would allow taller header cells, and let a stray quote in a title hide the header.
  private static final int MAX_LINES_IN_CELL = 5;

  private final String file;
  private final int line;
  private final int lastLine;
  private final Separator separator;
  private final List<String> names;
  private final Set<String> wanted;
  private final Map<String, List<Integer>> indicesByNormalName = new HashMap<>();

  private Header(
      String file,
      int line,
      int lastLine,
      Separator separator,
      List<String> cells,
      Set<String> wanted) {
    this.file = file;
    this.line = line;
    this.lastLine = lastLine;
    this.separator = separator;
    this.wanted = wanted;
    names = namesIn(cells);
    for (int i = 0; i < names.size(); i++) {
      indicesByNormalName
          .computeIfAbsent(normalize(names.get(i)), name -> new ArrayList<>())
          .add(i);
    }
  }

  /** Takes the lines up to the first that names every required column. */
  static Header find(LineReader lines, String file, List<String> required) {
    Set<String> wanted = new HashSet<>(required);
    Header best = null;
    long bestScore = -1;
    for (int index = 0; index < MAX_TITLE_LINES && lines.peek(index) != null; index++) {
      for (Header candidate : candidates(lines, index, file, wanted)) {
        long named = required.stream().filter(name -> !candidate.indices(name).isEmpty()).count();
        // A title split at its spaces may hold every name too.
        boolean needsDataBelow = required.isEmpty() || candidate.separator == Separator.SPACES;
        if (named == required.size() && (!needsDataBelow || candidate.hasDataBelow(lines))) {
          candidate.consume(lines);
          return candidate;
        }
        long score = 2 * named + (candidate.isDelimited() ? 1 : 0);
        if (score > bestScore) {
          best = candidate;
          bestScore = score;
        }
      }
    }
    if (best == null) {
      throw new BadFileException(
          file, "is empty; it needs a row that names the columns " + String.join(", ", required));
    }
    best.requireAll(required);
    best.consume(lines);
    return best;
  }

  Separator separator() {
    return separator;
  }

  List<String> names() {
    return names;
  }

  /** Whether these cells repeat the header, as they do where files were joined. */
  boolean isRepeatedBy(List<String> cells) {
    int last = names.size() - 1;
    return cells.size() == names.size()
        && trim(cells.get(last)).equals(names.get(last))
        && namesIn(cells).equals(names);
  }

  /** The index of a column, or -1. */
  int indexOf(String name) {
    List<Integer> indices = indices(name);
    if (indices.size() > 1) {
      throw new BadFileException(
          file,
          line,
          "columns %s and %s are both named '%s'; rename or remove one"
              .formatted(indices.get(0) + 1, indices.get(1) + 1, name));
    }
    return indices.isEmpty() ? -1 : indices.get(0);
  }

  /** Text in lower case and Unicode form NFKC, with spaces for underscores and hyphens. */
  static String normalize(String text) {
    return Normalizer.normalize(trim(text), Normalizer.Form.NFKC)
        .toLowerCase(Locale.ROOT)
        .replace('_', ' ')
        .replace('-', ' ');
  }

  /** Text without spaces of any kind at its ends. */
  static String trim(String text) {
    int start = 0;
    int end = text.length();
    while (start < end && isSpace(text.charAt(start))) {
      start++;
    }
    while (end > start && isSpace(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(start, end);
  }

  private static boolean isSpace(char character) {
    return Character.isWhitespace(character)
        || Character.isSpaceChar(character)
        || character == '\u200B';
  }

  // Letter case is significant when two wanted names differ only by it.
  private List<Integer> indices(String name) {
    List<Integer> alike = indicesByNormalName.getOrDefault(normalize(name), List.of());
    List<Integer> exact = alike.stream().filter(i -> names.get(i).equals(name)).toList();
    if (!exact.isEmpty() || alike.isEmpty()) {
      return exact;
    }
    boolean contested =
        wanted.stream()
            .anyMatch(other -> !other.equals(name) && normalize(other).equals(normalize(name)));
    return contested ? List.of() : alike;
  }

  // NumPy writes its header as a comment.
  private List<String> namesIn(List<String> cells) {
    List<String> found = new ArrayList<>();
    cells.forEach(cell -> found.add(FormulaEscape.remove(trim(cell))));
    String first = found.get(0);
    if (first.equals("#") && separator == Separator.SPACES && found.size() > 1) {
      found.remove(0);
    } else if (first.startsWith("#") && first.length() > 1 && !wanted.contains(first)) {
      found.set(0, trim(first.substring(1)));
    }
    return List.copyOf(found);
  }

  // A single column comes last, and gets the separator that leaves decimal commas alone.
  private static List<Header> candidates(
      LineReader lines, int index, String file, Set<String> wanted) {
    List<Header> several = new ArrayList<>();
    List<Header> single = new ArrayList<>();
    for (Separator separator : Separator.values()) {
      String record = lines.peek(index);
      if (record == null || trim(record).isEmpty()) {
        break;
      }
      int last = index;
      while (separator.endsInQuotes(record, false)
          && record.indexOf(separator.symbol()) >= 0
          && last < index + MAX_LINES_IN_CELL
          && lines.peek(last + 1) != null) {
        record += "\n" + lines.peek(++last);
      }
      List<String> cells = separator.split(record);
      if (!separator.endsInQuotes(record, false)
          && (cells.size() > 1 || (cells.size() == 1 && separator == Separator.SEMICOLON))) {
        (cells.size() > 1 ? several : single)
            .add(new Header(file, index + 1, last + 1, separator, cells, wanted));
      }
    }
    several.addAll(single);
    return several;
  }

  private boolean isDelimited() {
    return names.size() > 1 && separator != Separator.SPACES;
  }

  // A header is a full row just above a row that holds numbers.
  private boolean hasDataBelow(LineReader lines) {
    String below = "";
    for (int i = lastLine;
        below != null && below.isBlank() && i < lastLine + MAX_TITLE_LINES;
        i++) {
      below = lines.peek(i);
    }
    if (below == null
        || names.stream().allMatch(name -> name.isEmpty() || NumberParser.isNumber(name))) {
      return false;
    }
    List<String> cells = separator.split(below);
    return cells.size() == names.size() && cells.stream().anyMatch(NumberParser::isNumber);
  }

  private void consume(LineReader lines) {
    while (lines.number() < lastLine) {
      lines.next();
    }
  }

  private void requireAll(List<String> required) {
    if (required.isEmpty()) {
      throw new BadFileException(
          file, "holds no table; it needs a row of column names, and rows of numbers below it");
    }
    List<String> missing = required.stream().filter(name -> indices(name).isEmpty()).toList();
    if (missing.isEmpty()) {
      return;
    }
    throw new BadFileException(
        file,
        line,
        "no column is named %s; this row has %s. Name the columns %s, in any order"
            .formatted(
                "'" + String.join("' or '", missing) + "'",
                BadFileException.quote(String.join(", ", names)),
                String.join(", ", required)));
  }
}
