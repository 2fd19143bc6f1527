package dev.dowser.core.text;

import java.util.List;

/** Shows a recorded setting. The recorded text cannot change, as journals detect edits by it. */
public final class SettingText {
  // The other settings hold the user's own text, such as a command, which is shown as it is.
  private static final List<String> NUMERIC =
      List.of(
          "event",
          "threshold",
          "bandwidth",
          "start",
          "reference.",
          "parameters.",
          "priors.",
          "surrogate.",
          "strategy.");

  private SettingText() {}

  /** The value, with its numbers spelled as by {@link Decimals}. */
  public static String of(String key, String value) {
    boolean numeric = NUMERIC.stream().anyMatch(key::startsWith) && !value.startsWith("one of ");
    return numeric ? Decimals.respell(value) : value;
  }
}
