package dev.dowser.runner.table;

import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.runner.text.Excerpt;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Finds the table with the wanted columns in a solver's output, in one pass. Titles, comments,
 * units, repeated headers, messages and tables of other columns are passed over. A line that could
 * be a row but does not fit is a fault, so that no row is lost or shifted silently.
 */
final class TableReader {
  // More finds a header above more comments, and slows the search through a long log.
  private static final int HEADER_DISTANCE = 12;
  private static final Pattern BLANK_OR_RULE = Pattern.compile("[#%]?+[-=_+|:;,\"\\s\\x1a]*+");
  private static final Pattern WORD_FIRST =
      Pattern.compile("(?i)\\s*+(?!n/?a|null|none|inf)\\p{L}");
  private static final Pattern COMMENT = Pattern.compile("\\s*+(?:[#%!@]|//)");

  private final List<ColumnKey> keys;
  private final boolean named;
  private final boolean allowLabels;
  private final Deque<TextLines.Line> before = new ArrayDeque<>();
  private @Nullable Table table;
  private @Nullable InvalidInputException whyNotFound;
  private TextLines.@Nullable Line labelledRow;

  /** The width of the other table whose rows are being passed over, or 0. */
  private int otherWidth;

  private TableReader(List<ColumnKey> keys, boolean allowLabels) {
    this.keys = keys;
    this.allowLabels = allowLabels;
    named = keys.stream().anyMatch(ColumnKey::isNamed);
  }

  /** The columns in the order of their keys, each with at least one row. */
  static List<Column> read(Path file, List<ColumnKey> keys) throws IOException {
    TableReader reader = new TableReader(keys, false);
    TextLines.read(file, reader::accept);
    // Without a header to go by, a line that starts with a word is a row only if no other is.
    if (reader.table == null && !reader.named && reader.whyNotFound == null) {
      reader = new TableReader(keys, true);
      TextLines.read(file, reader::accept);
    }
    if (reader.table != null) {
      return reader.table.columns();
    }
    throw reader.whyNotFound != null
        ? reader.whyNotFound
        : new InvalidInputException(
            "it has no rows of numbers in " + keys.get(0) + "; check that the program writes them");
  }

  private void accept(TextLines.Line line) {
    String text = line.text();
    if (BLANK_OR_RULE.matcher(text).matches()) {
      return;
    }
    if (COMMENT.matcher(text).lookingAt() && !(text.startsWith("#") && startsMissing(text))) {
      remember(line);
    } else if (table == null && isProse(line)) {
      remember(line);
    } else if (table == null) {
      search(Row.split(line));
    } else {
      extend(table, line);
    }
  }

  // Most lines of a log start with a word and follow no header. Splitting them all would be slow.
  private boolean isProse(TextLines.Line line) {
    if (allowLabels || !WORD_FIRST.matcher(line.text()).lookingAt()) {
      return false;
    }
    return !named
        || before.stream()
            .noneMatch(earlier -> keys.stream().allMatch(key -> key.occursIn(earlier.text())));
  }

  private void search(Row row) {
    if (!row.hasValue()) {
      remember(row.line());
      return;
    }
    Optional<Header> header = named ? Header.above(row, before, keys) : Optional.empty();
    Optional<ColumnKey> beyond =
        keys.stream().filter(key -> key.number() > row.cells().size()).findFirst();
    boolean found =
        named
            ? header.filter(names -> names.has(keys) && !isSentence(row, names)).isPresent()
            : beyond.isEmpty()
                && (row.isData()
                    || (allowLabels && Row.isValue(row.cells().get(keys.get(0).number() - 1))));
    if (found) {
      table = new Table(named ? header : Header.above(row, before, keys), row, keys);
      before.clear();
    } else if (row.isData()) {
      if (!named) {
        whyNotFound = Table.tooNarrow(row, beyond.orElseThrow());
      } else if (whyNotFound == null || !before.isEmpty()) {
        whyNotFound = unknownName(row, header);
      }
      before.clear();
    } else {
      remember(row.line());
    }
  }

  // In a log, "Cl = 0.3" follows "Cd = 0.5" as a row would follow its header.
  private boolean isSentence(Row row, Header header) {
    return row.isLabelled()
        && row.delimiter() == Delimiter.WHITESPACE
        && !Row.isValue(row.cells().get(keys.get(0).indicesIn(header.names()).get(0)));
  }

  private void extend(Table open, TextLines.Line line) {
    Row own = open.split(line);
    boolean accepted = open.accepts(own);
    if (open.holdsOnlyUnits() && own.isData() && own.fits(open.names().size())) {
      table = new Table(Optional.of(new Header(0, open.names())), own, keys);
      return;
    }
    Row row = accepted ? own : Row.split(line);
    boolean isRow = accepted || row.isData();
    Optional<Header> header = isRow ? Header.above(row, before, keys) : Optional.empty();
    if (header.isPresent() && !header.get().names().equals(open.names())) {
      afterOtherHeader(open, header.get(), row, accepted);
    } else if (header.isEmpty() && otherWidth > 0 && isRow && row.fits(otherWidth)) {
      before.clear();
    } else if (accepted) {
      add(open, row);
    } else if (isRow || (otherWidth == 0 && open.resembles(own))) {
      throw open.damaged(line);
    } else {
      labelledRow = otherWidth == 0 && open.isLabelledRow(own) ? line : labelledRow;
      remember(line);
    }
  }

  // The supposed header may be a message with as many words as the table has columns.
  private void afterOtherHeader(Table open, Header header, Row row, boolean accepted) {
    boolean sharesName = !Collections.disjoint(header.names(), open.names());
    boolean continues = accepted && otherWidth == 0 && open.risesTo(row);
    if (continues && !sharesName) {
      add(open, row);
    } else if (named && !header.has(keys) && !continues && (sharesName || !accepted)) {
      otherWidth = header.names().size();
      before.clear();
    } else {
      throw new InvalidInputException(
          "line %s seems to start a second table, and %s could be in either; write each table to a file of its own"
              .formatted(header.line(), keys.get(0)));
    }
  }

  // A labelled row after the last row is a summary. Between rows it is damage.
  private void add(Table open, Row row) {
    if (labelledRow != null) {
      throw open.damaged(labelledRow);
    }
    open.add(row);
    otherWidth = 0;
    before.clear();
  }

  private InvalidInputException unknownName(Row row, Optional<Header> header) {
    if (header.isPresent()) {
      List<String> names = header.get().names();
      ColumnKey key =
          keys.stream().filter(k -> k.indicesIn(names).isEmpty()).findFirst().orElseThrow();
      return new InvalidInputException(
          "the header on line %s has no %s; choose from %s"
              .formatted(header.get().line(), key, Excerpt.of(String.join(", ", names))));
    }
    // Reading on would drop this row, which may be the first of the wanted table.
    for (TextLines.Line line : before) {
      Optional<Header> unfit =
          Header.readings(line, row.delimiter()).filter(h -> h.has(keys)).findFirst();
      if (unfit.isPresent()) {
        throw new InvalidInputException(
            "the header on line %s has %s names, but line %s has %s columns; give the column's number instead"
                .formatted(
                    line.number(), unfit.get().names().size(), row.line().number(), row.width()));
      }
    }
    return whyNotFound != null
        ? whyNotFound
        : new InvalidInputException(
            "no header above line %s names its %s columns; give the column's number instead"
                .formatted(row.line().number(), row.width()));
  }

  private void remember(TextLines.Line line) {
    before.addLast(line);
    if (before.size() > HEADER_DISTANCE) {
      before.removeFirst();
    }
  }

  private static boolean startsMissing(String text) {
    return Row.MISSING.matcher(text).lookingAt();
  }
}
