package dev.dowser.cli.csv;

import dev.dowser.cli.text.BadFileException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds a table's header below any titles.
 *
 * @param source the table, of which no line has been read yet
 * @param wanted the columns that mark the header
 */
record HeaderSearch(TableSource source, Columns wanted) {
  // More lines would allow longer preambles, and delay the refusal of a wrong file or stream.
  private static final int MAX_TITLE_LINES = 100;
  // More would allow taller header cells, and let a stray quote in a title hide the header.
  private static final int MAX_LINES_IN_CELL = 5;
  private static final String TITLE_LIMIT =
      "The header must come within the limit of " + MAX_TITLE_LINES + " lines of titles";

  /** Reads the lines up to the first that names every required column. */
  Header find() {
    Header header = search();
    while (source.lines().number() < header.lastLine()) {
      source.lines().next();
    }
    return header;
  }

  private Header search() {
    List<String> required = wanted.required();
    Header best = null;
    long bestScore = -1;
    for (int index = 0; index <= MAX_TITLE_LINES && source.lines().peek(index) != null; index++) {
      for (Header candidate : candidates(index)) {
        int named = required.size() - candidate.missing().size();
        if (named == required.size() && (cannotBeTitle(candidate) || hasDataBelow(candidate))) {
          return candidate;
        }
        boolean delimited =
            candidate.names().size() > 1 && candidate.separator() != Separator.SPACES;
        long score = 2L * named + (delimited ? 1 : 0);
        if (score > bestScore) {
          best = candidate;
          bestScore = score;
        }
      }
    }
    boolean cutShort = source.lines().peek(MAX_TITLE_LINES + 1) != null;
    if (best == null && !cutShort) {
      throw new BadFileException(
          source.name(),
          "is empty; it needs a row that names the columns " + String.join(", ", required));
    }
    if (best == null || required.isEmpty()) {
      throw new BadFileException(
          source.name(),
          "holds no table; it needs a row of column names, and rows of numbers below it"
              + (cutShort ? ". " + TITLE_LIMIT : ""));
    }
    if (!best.missing().isEmpty()) {
      throw best.lacks(best.missing(), cutShort ? TITLE_LIMIT : null);
    }
    if (cutShort && best.separator() == Separator.SPACES && !hasRowAsWide(best)) {
      throw best.fault("no row below has as many cells, so this is no header. " + TITLE_LIMIT);
    }
    return best;
  }

  // A title may hold every name too, once it is split at its spaces or its names are guessed.
  private boolean cannotBeTitle(Header header) {
    return !wanted.required().isEmpty()
        && header.separator() != Separator.SPACES
        && (source.kind() == TableSource.Kind.STREAM
            || wanted.required().stream().noneMatch(name -> header.matcher().find(name).guessed()));
  }

  // A single column comes last, and gets the separator that leaves decimal commas alone.
  private List<Header> candidates(int index) {
    LineReader lines = source.lines();
    boolean sheet = source.kind() == TableSource.Kind.SHEET;
    List<Header> several = new ArrayList<>();
    List<Header> single = new ArrayList<>();
    for (Separator separator : sheet ? List.of(Separator.TAB) : List.of(Separator.values())) {
      String record = lines.peek(index);
      if (record == null || Cells.trim(record).isEmpty()) {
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
          && (cells.size() > 1
              || (cells.size() == 1 && (sheet || separator == Separator.SEMICOLON)))) {
        (cells.size() > 1 ? several : single)
            .add(new Header(source.name(), index + 1, last + 1, separator, cells, wanted));
      }
    }
    several.addAll(single);
    return several;
  }

  // A header is a full row just above a row that holds numbers, or above its units and such a row.
  private boolean hasDataBelow(Header header) {
    List<String> names = header.names();
    if (names.stream().allMatch(name -> name.isEmpty() || NumberParser.isNumber(name))) {
      return false;
    }
    List<String> cells = rowBelow(header, 0);
    boolean full = names.stream().filter(String::isEmpty).count() <= emptyCells(cells);
    if (full && cells.size() == names.size() && Units.areClearlyUnits(cells)) {
      cells = rowBelow(header, 1);
    }
    return cells.size() == names.size() && cells.stream().anyMatch(NumberParser::isNumber);
  }

  // Comments may follow a header, and a table of choices alone has no numbers.
  private boolean hasRowAsWide(Header header) {
    return IntStream.range(0, MAX_TITLE_LINES)
        .anyMatch(row -> rowBelow(header, row).size() == header.names().size());
  }

  private static long emptyCells(List<String> cells) {
    return cells.stream().filter(String::isBlank).count();
  }

  /** The cells of a line below the header, not counting blank ones; none past the end. */
  private List<String> rowBelow(Header header, int skipped) {
    int toSkip = skipped;
    for (int i = header.lastLine(); i < header.lastLine() + MAX_TITLE_LINES; i++) {
      String line = source.lines().peek(i);
      if (line == null) {
        break;
      }
      if (!line.isBlank() && toSkip-- == 0) {
        return header.separator().split(line);
      }
    }
    return List.of();
  }
}
