package dev.dowser.cli.csv;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Finds wanted columns in a header: where the user says, or else by name, or else by a guess that
 * allows for a unit and for the conventions of {@linkplain ToolExports other tools}.
 */
final class ColumnMatcher {
  /** Sets an output's column apart from another column of the same name. */
  static final String OUTPUT_PREFIX = "output:";

  private static final Pattern ELEMENT = Pattern.compile("(.+)\\[(\\d{1,9})]");

  private final List<String> names;
  private final Columns wanted;
  private final Set<String> wantedNames;
  private final Map<String, List<String>> wantedByNormalName;
  private final Map<String, List<Integer>> byName;
  private final Map<String, List<Integer>> byNameWithoutUnit;

  /**
   * The best columns for one name.
   *
   * @param indices several if it is ambiguous; for a list in several columns, the first of those
   * @param guessed whether the header differs from the name, and the user did not give it
   */
  record Match(List<Integer> indices, boolean guessed) {}

  ColumnMatcher(List<String> names, Columns wanted) {
    this.names = names;
    this.wanted = wanted;
    wantedNames = Set.copyOf(wanted.all());
    wantedByNormalName = wantedNames.stream().collect(Collectors.groupingBy(Cells::normalize));
    byName = index(UnaryOperator.identity());
    byNameWithoutUnit = index(Units::strip);
  }

  Match find(String name) {
    List<Integer> named = findWithoutGuessing(name);
    if (!wantedNames.contains(name) || wanted.headers().containsKey(name)) {
      return new Match(named, false);
    }
    boolean output = wanted.outputs().contains(name);
    if (!named.isEmpty() && (output || !ToolExports.isBookkeeping(name))) {
      return new Match(named, false);
    }
    List<Integer> decorated = new ArrayList<>();
    for (String prefix : ToolExports.prefixes(output)) {
      decorated.addAll(withoutUnit(prefix, name));
    }
    // Optuna has a `number` and a `duration` of its own, beside a parameter's `params_number`.
    if (!named.isEmpty() && decorated.isEmpty()) {
      return new Match(named, false);
    }
    decorated.addAll(named.isEmpty() ? withoutUnit("", name) : List.of());
    if (decorated.isEmpty() && isOnlyRequiredOutput(name)) {
      List<String> others = wanted.all().stream().filter(other -> !other.equals(name)).toList();
      return new Match(ToolExports.objectives(names, unusedBy(others)), true);
    }
    return new Match(decorated, true);
  }

  /** The columns {@code name[1]}, {@code name[2]} and so on, by their number. */
  SortedMap<Integer, String> elements(String name) {
    SortedMap<Integer, String> elements = new TreeMap<>();
    String header = wanted.headers().getOrDefault(name, name);
    if (wanted.outputs().contains(name) && named(header, name).isEmpty()) {
      for (String column : names) {
        Matcher element = ELEMENT.matcher(column);
        if (element.matches() && isSameName(element.group(1), header)) {
          elements.put(Integer.valueOf(element.group(2)), column);
        }
      }
    }
    return elements;
  }

  /** The named columns that hold none of these names. */
  List<Integer> unusedBy(List<String> users) {
    Set<Integer> used = new HashSet<>();
    Set<String> elements = new HashSet<>();
    for (String name : users) {
      used.addAll(find(name).indices());
      elements.addAll(elements(name).values());
    }
    return IntStream.range(0, names.size())
        .filter(
            i -> !used.contains(i) && !elements.contains(names.get(i)) && !names.get(i).isEmpty())
        .boxed()
        .toList();
  }

  private List<Integer> findWithoutGuessing(String name) {
    String header = wanted.headers().get(name);
    List<Integer> found = List.of();
    if (header != null) {
      found = header.isEmpty() ? found : named(header, name);
    } else if (wanted.outputs().contains(name)) {
      found = named(OUTPUT_PREFIX + name, name);
    }
    if (header == null && found.isEmpty()) {
      found =
          named(name, name).stream()
              .filter(i -> !wanted.headers().containsValue(names.get(i)))
              .toList();
    }
    return found.isEmpty()
        ? elements(name).values().stream().limit(1).map(names::indexOf).toList()
        : found;
  }

  private List<Integer> named(String header, String name) {
    List<Integer> alike = byName.getOrDefault(Cells.normalize(header), List.of());
    List<Integer> exact = alike.stream().filter(i -> names.get(i).equals(header)).toList();
    return !exact.isEmpty() || isCaseSensitive(name) ? exact : alike;
  }

  private List<Integer> withoutUnit(String prefix, String name) {
    List<Integer> alike =
        byNameWithoutUnit.getOrDefault(Cells.normalize(prefix + name), List.of()).stream()
            .filter(i -> !wantedNames.contains(names.get(i)))
            .filter(i -> !wanted.headers().containsValue(names.get(i)))
            .toList();
    List<Integer> exact =
        alike.stream().filter(i -> Units.strip(names.get(i)).equals(prefix + name)).toList();
    return !exact.isEmpty() || isCaseSensitive(name) ? exact : alike;
  }

  private boolean isSameName(String column, String name) {
    return isCaseSensitive(name)
        ? column.equals(name)
        : Cells.normalize(column).equals(Cells.normalize(name));
  }

  // Letter case is significant when two wanted names differ only by it.
  private boolean isCaseSensitive(String name) {
    return wantedByNormalName.getOrDefault(Cells.normalize(name), List.of()).stream()
        .anyMatch(other -> !other.equals(name));
  }

  private boolean isOnlyRequiredOutput(String name) {
    return wanted.required().stream()
        .filter(wanted.outputs()::contains)
        .toList()
        .equals(List.of(name));
  }

  private Map<String, List<Integer>> index(UnaryOperator<String> simplify) {
    Map<String, List<Integer>> index = new HashMap<>();
    for (int i = 0; i < names.size(); i++) {
      index
          .computeIfAbsent(Cells.normalize(simplify.apply(names.get(i))), key -> new ArrayList<>())
          .add(i);
    }
    return index;
  }
}
