package dev.dowser.core.plugin;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** The values that a user gave for a provider's options, already checked. */
public final class Options {
  /** No values, so that every option has its default. */
  public static final Options NONE = new Options(Map.of());

  private final Map<String, Object> values;

  private Options(Map<String, ?> values) {
    this.values = new TreeMap<>(values);
  }

  /**
   * Checks plain values against the options declared.
   *
   * @throws InvalidInputException for an unknown key or a value of the wrong type
   */
  public static Options of(List<Option<?>> declared, Map<String, ?> values) {
    List<String> names = declared.stream().map(Option::name).toList();
    Options options = new Options(values);
    for (String key : options.values.keySet()) {
      if (!names.contains(key)) {
        throw InvalidInputException.unknown("key", key, names).under(key);
      }
    }
    declared.forEach(options::find);
    return options;
  }

  /**
   * The value given, or else the default.
   *
   * @throws InvalidInputException if there is neither
   */
  public <T> T get(Option<T> option) {
    return find(option)
        .orElseThrow(
            () -> new InvalidInputException(option.name(), "is missing; give " + option.type()));
  }

  /** The value given, or else the default, if there is either. */
  public <T> Optional<T> find(Option<T> option) {
    return Optional.ofNullable(values.get(option.name()))
        .or(option::defaultValue)
        .map(value -> InvalidInputException.under(option.name(), () -> option.type().read(value)));
  }

  /** Whether the user gave a value. */
  public boolean has(Option<?> option) {
    return values.containsKey(option.name());
  }

  @Override
  public String toString() {
    return values.toString();
  }
}
