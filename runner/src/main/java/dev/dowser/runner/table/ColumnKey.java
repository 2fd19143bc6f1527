package dev.dowser.runner.table;

import dev.dowser.core.plugin.OptionType;
import dev.dowser.runner.text.Excerpt;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A column as a rule gives it.
 *
 * @param name its name in the header, or empty
 * @param number its position from 1, or 0 if it is named
 */
record ColumnKey(String name, int number) {
  static final OptionType<ColumnKey> TYPE =
      OptionType.text()
          .where("a column's name", name -> !name.isBlank())
          .map(name -> new ColumnKey(name.strip(), 0))
          .or(OptionType.integer(1, 1_000_000).map(number -> new ColumnKey("", number)));

  // Round brackets count only after a space: Cd(f) and v(out) are names of their own.
  private static final Pattern UNIT = Pattern.compile(" ?\\[[^\\[\\]]*+]$| \\([^()]*+\\)$");

  boolean isNamed() {
    return number == 0;
  }

  /** Whether a line has the name as a word of its own. A number needs none. */
  boolean occursIn(String line) {
    for (int at = line.indexOf(name); isNamed() && at >= 0; at = line.indexOf(name, at + 1)) {
      int end = at + name.length();
      if ((at == 0 || !Character.isLetter(line.charAt(at - 1)))
          && (end == line.length() || !Character.isLetter(line.charAt(end)))) {
        return true;
      }
    }
    return !isNamed();
  }

  /** The indices of the columns of this name or, if there is none, of this name with a unit. */
  List<Integer> indicesIn(List<String> names) {
    if (!isNamed()) {
      return List.of(number - 1);
    }
    boolean exact = names.contains(name);
    return IntStream.range(0, names.size())
        .filter(
            i -> name.equals(exact ? names.get(i) : UNIT.matcher(names.get(i)).replaceFirst("")))
        .boxed()
        .toList();
  }

  @Override
  public String toString() {
    return "column " + (isNamed() ? Excerpt.quoted(name) : number);
  }
}
