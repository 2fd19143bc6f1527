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
  private static final int LINES_SEARCHED = 100;
  private static final int LINES_IN_A_CELL = 5;

  private final String file;
  private final int line;
  private final int lastLine;
  private final Separator separator;
  private final List<String> names;
  private final Set<String> wanted;
  private final Map<String, List<Integer>> placesByLooseName = new HashMap<>();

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
      placesByLooseName.computeIfAbsent(loose(names.get(i)), name -> new ArrayList<>()).add(i);
    }
  }

  /** Takes the lines up to the first that names every required column. */
  static Header find(Lines lines, String file, List<String> required) {
    Set<String> wanted = new HashSet<>(required);
    Header best = null;
    long bestScore = -1;
    for (int index = 0; index < LINES_SEARCHED && lines.peek(index) != null; index++) {
      for (Header candidate : readings(lines, index, file, wanted)) {
        long named = required.stream().filter(name -> !candidate.places(name).isEmpty()).count();
        // A title may mention every name, between spaces.
        boolean needsProof = required.isEmpty() || candidate.separator == Separator.SPACES;
        if (named == required.size() && (!needsProof || candidate.headsTable(lines))) {
          candidate.take(lines);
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
    best.take(lines);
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

  /** The place of a column, or -1. */
  int placeOf(String name) {
    List<Integer> places = places(name);
    if (places.size() > 1) {
      throw new BadFileException(
          file,
          line,
          "columns %s and %s are both named '%s'; rename or remove one"
              .formatted(places.get(0) + 1, places.get(1) + 1, name));
    }
    return places.isEmpty() ? -1 : places.get(0);
  }

  /** Text without its letter case, its accents' encoding, or its way of joining words. */
  static String loose(String text) {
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

  private static boolean isSpace(char letter) {
    return Character.isWhitespace(letter) || Character.isSpaceChar(letter) || letter == '\u200B';
  }

  // "T" never stands in for "t" when both are wanted.
  private List<Integer> places(String name) {
    List<Integer> alike = placesByLooseName.getOrDefault(loose(name), List.of());
    List<Integer> exact = alike.stream().filter(i -> names.get(i).equals(name)).toList();
    if (!exact.isEmpty() || alike.isEmpty()) {
      return exact;
    }
    boolean rivalled =
        wanted.stream().anyMatch(other -> !other.equals(name) && loose(other).equals(loose(name)));
    return rivalled ? List.of() : alike;
  }

  // NumPy writes its header as a comment.
  private List<String> namesIn(List<String> cells) {
    List<String> found = new ArrayList<>();
    cells.forEach(cell -> found.add(FormulaGuard.remove(trim(cell))));
    String first = found.get(0);
    if (first.equals("#") && separator == Separator.SPACES && found.size() > 1) {
      found.remove(0);
    } else if (first.startsWith("#") && first.length() > 1 && !wanted.contains(first)) {
      found.set(0, trim(first.substring(1)));
    }
    return List.copyOf(found);
  }

  // A single column comes last, and gets the separator that leaves decimal commas alone.
  private static List<Header> readings(Lines lines, int index, String file, Set<String> wanted) {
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
          && last < index + LINES_IN_A_CELL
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
  private boolean headsTable(Lines lines) {
    String below = "";
    for (int i = lastLine; below != null && below.isBlank() && i < lastLine + LINES_SEARCHED; i++) {
      below = lines.peek(i);
    }
    if (below == null
        || names.stream().allMatch(name -> name.isEmpty() || Numerals.isNumeral(name))) {
      return false;
    }
    List<String> cells = separator.split(below);
    return cells.size() == names.size() && cells.stream().anyMatch(Numerals::isNumeral);
  }

  private void take(Lines lines) {
    while (lines.number() < lastLine) {
      lines.next();
    }
  }

  private void requireAll(List<String> required) {
    if (required.isEmpty()) {
      throw new BadFileException(
          file, "holds no table; it needs a row of column names, and rows of numbers below it");
    }
    List<String> missing = required.stream().filter(name -> places(name).isEmpty()).toList();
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
