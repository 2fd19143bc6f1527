package dev.dowser.core.plugin;

import java.util.List;

/**
 * Something that users pick by name. Implementations are found by {@link java.util.ServiceLoader},
 * have a public constructor without arguments, and hold no state.
 */
public interface Provider {
  /** The name in study files: lower case, words joined by hyphens. */
  String name();

  /** One line on what it does, for {@code dowser list}. */
  String summary();

  /** Every option that it accepts. */
  default List<Option<?>> options() {
    return List.of();
  }

  /** Other names that select it. */
  default List<String> aliases() {
    return List.of();
  }
}
