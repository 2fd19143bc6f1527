package dev.dowser.core.plugin;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * Reads an option from a plain value: a number, text, a boolean, or a list or map of those.
 *
 * @param <T> what the value becomes
 */
public final class OptionType<T> {
  private final String description;
  private final Function<Object, Optional<T>> reader;

  private OptionType(String description, Function<Object, Optional<T>> reader) {
    this.description = description;
    this.reader = reader;
  }

  /**
   * A type of your own.
   *
   * @param description completes "expected ...", such as "a number above 0"
   * @param reader returns nothing for a value of another kind
   */
  public static <T> OptionType<T> of(String description, Function<Object, Optional<T>> reader) {
    return new OptionType<>(description, reader);
  }

  /** Any finite number. */
  public static OptionType<Double> number() {
    return instance(Number.class, "a number")
        .map(Number::doubleValue)
        .where("a number", Double::isFinite);
  }

  /** A number above 0. */
  public static OptionType<Double> positive() {
    return number().where("a number above 0", value -> value > 0);
  }

  /** A number of at least 0. */
  public static OptionType<Double> nonNegative() {
    return number().where("a number of at least 0", value -> value >= 0);
  }

  /** A number from {@code low} to {@code high}, inclusive. */
  public static OptionType<Double> between(double low, double high) {
    return number()
        .where(
            "a number from " + plain(low) + " to " + plain(high),
            value -> value >= low && value <= high);
  }

  /** A whole number from {@code low} to {@code high}, inclusive. */
  public static OptionType<Integer> integer(int low, int high) {
    return number()
        .where(
            "a whole number from " + low + " to " + high,
            value -> value == Math.rint(value) && value >= low && value <= high)
        .map(Double::intValue);
  }

  /** True or false. */
  public static OptionType<Boolean> flag() {
    return instance(Boolean.class, "true or false");
  }

  /** Any text. */
  public static OptionType<String> text() {
    return instance(String.class, "text");
  }

  /** One of these words. */
  public static OptionType<String> oneOf(String... words) {
    List<String> valid = List.of(words);
    return new OptionType<>(
        String.join(" | ", valid),
        text()
            .map(
                word -> {
                  if (!valid.contains(word)) {
                    throw InvalidInputException.unknown("value", word, valid);
                  }
                  return word;
                })
            .reader);
  }

  /** A constant of an enum, spelled in lower case with hyphens. */
  public static <E extends Enum<E>> OptionType<E> oneOf(Class<E> type) {
    E[] constants = type.getEnumConstants();
    String[] words = Arrays.stream(constants).map(PlainValues::spell).toArray(String[]::new);
    return oneOf(words).map(word -> constants[Arrays.asList(words).indexOf(word)]);
  }

  /** A positive time span: seconds as a number, or text such as "90s", "10m", "1h30m" or "2d". */
  public static OptionType<Duration> duration() {
    return of("a time such as \"90s\", \"10m\" or \"1h30m\"", PlainValues::duration);
  }

  /** A list of values of one type. */
  public static <T> OptionType<List<T>> listOf(OptionType<T> element) {
    return instance(List.class, "a list, each " + element.description)
        .map(
            values -> {
              List<T> list = new ArrayList<>();
              for (Object value : values) {
                list.add(element.read(value));
              }
              return List.copyOf(list);
            });
  }

  /** A table from names to values of one type, in the order given. */
  public static <T> OptionType<Map<String, T>> tableOf(OptionType<T> element) {
    return instance(Map.class, "a table, each " + element.description)
        .map(
            values -> {
              Map<String, T> table = new LinkedHashMap<>();
              for (Map.Entry<?, ?> entry : ((Map<?, ?>) values).entrySet()) {
                String name = entry.getKey().toString();
                table.put(
                    name, InvalidInputException.under(name, () -> element.read(entry.getValue())));
              }
              return Collections.unmodifiableMap(table);
            });
  }

  /** This type, with each value converted. */
  public <R> OptionType<R> map(Function<T, R> conversion) {
    return new OptionType<>(description, value -> reader.apply(value).map(conversion));
  }

  /** The values of this type that pass a test, under a new description. */
  public OptionType<T> where(String narrowerDescription, Predicate<T> test) {
    return new OptionType<>(narrowerDescription, value -> reader.apply(value).filter(test));
  }

  /** A value of this type or, failing that, of the other. */
  public OptionType<T> or(OptionType<T> other) {
    return new OptionType<>(
        description + ", or " + other.description,
        value -> reader.apply(value).or(() -> other.reader.apply(value)));
  }

  /**
   * Reads a value.
   *
   * @throws InvalidInputException if it is not of this type
   */
  public T read(Object value) {
    return reader
        .apply(value)
        .orElseThrow(
            () ->
                new InvalidInputException(
                    "expected " + description + ", but found " + PlainValues.show(value)));
  }

  /** What is accepted, in words. */
  @Override
  public String toString() {
    return description;
  }

  private static <T> OptionType<T> instance(Class<T> type, String description) {
    return of(description, value -> Optional.of(value).filter(type::isInstance).map(type::cast));
  }

  private static String plain(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }
}
