package dev.dowser.cli.study;

import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.core.plugin.OptionType;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One table of a study file. Its faults carry keys relative to it.
 *
 * @param values plain values, in the file's order
 */
record Table(Map<String, Object> values) {
  static final OptionType<Object> ANY = OptionType.of("a value", Optional::of);
  static final OptionType<Table> TYPE =
      OptionType.tableOf(ANY).where("a table", table -> true).map(Table::new);

  /** Refuses any other key, and names the nearest of these. */
  void allowOnly(Collection<String> keys) {
    for (String key : values.keySet()) {
      if (!keys.contains(key)) {
        throw InvalidInputException.unknown("key", key, keys).under(key);
      }
    }
  }

  boolean has(String key) {
    return values.containsKey(key);
  }

  <T> Optional<T> find(String key, OptionType<T> type) {
    return Optional.ofNullable(values.get(key))
        .map(value -> InvalidInputException.under(key, () -> type.read(value)));
  }

  <T> T get(String key, OptionType<T> type) {
    return find(key, type)
        .orElseThrow(() -> new InvalidInputException(key, "is missing; give " + type));
  }

  double number(String key) {
    return get(key, OptionType.number());
  }

  /** The sheet to read of the workbook that this table names; null for the first. */
  @Nullable String sheet() {
    return find("sheet", OptionType.text()).orElse(null);
  }

  /** The table under a key; empty if there is none. */
  Table table(String key) {
    return find(key, TYPE).orElse(new Table(Map.of()));
  }

  Map<String, Object> without(Collection<String> keys) {
    Map<String, Object> rest = new LinkedHashMap<>(values);
    rest.keySet().removeAll(keys);
    return rest;
  }
}
