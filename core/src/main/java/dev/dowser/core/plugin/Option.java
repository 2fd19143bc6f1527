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
  private final boolean secret;

  private Option(
      String name, OptionType<T> type, String summary, @Nullable Object fallback, boolean secret) {
    this.name = name;
    this.type = type;
    this.summary = summary;
    this.fallback = fallback;
    this.secret = secret;
  }

  /** An option without a default. If it may be left out, the summary says what happens then. */
  public static <T> Option<T> of(String name, OptionType<T> type, String summary) {
    return new Option<>(name, type, summary, null, false);
  }

  /** This option with a default, given as a user would give the value. */
  public Option<T> orElse(Object plainValue) {
    type.read(plainValue);
    return new Option<>(name, type, summary, plainValue, secret);
  }

  /** This option, with a value that is kept out of the journal, the notes and the report. */
  public Option<T> secret() {
    return new Option<>(name, type, summary, fallback, true);
  }

  /** Whether it is {@link #secret}. */
  public boolean isSecret() {
    return secret;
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
