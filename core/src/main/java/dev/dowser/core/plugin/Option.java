package dev.dowser.core.plugin;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One setting that a provider accepts.
 *
 * @param <T> the type of its value
 */
public final class Option<T> {
  private final String name;
  private final OptionType<T> type;
  private final String summary;
  private final @Nullable Object fallback;

  private Option(String name, OptionType<T> type, String summary, @Nullable Object fallback) {
    this.name = name;
    this.type = type;
    this.summary = summary;
    this.fallback = fallback;
  }

  /** An option without a default. If it may be left out, the summary says what happens then. */
  public static <T> Option<T> of(String name, OptionType<T> type, String summary) {
    return new Option<>(name, type, summary, null);
  }

  /** This option with a default, given as a user would give the value. */
  public Option<T> orElse(Object plainValue) {
    type.read(plainValue);
    return new Option<>(name, type, summary, plainValue);
  }

  /** The key in a study file. */
  public String name() {
    return name;
  }

  /** What it accepts. */
  public OptionType<T> type() {
    return type;
  }

  /** One line on what it does. */
  public String summary() {
    return summary;
  }

  /** The default, as a plain value. */
  public Optional<Object> defaultValue() {
    return Optional.ofNullable(fallback);
  }
}
