package dev.dowser.core.plugin;

import java.util.Collection;
import java.util.Optional;
import java.util.function.Supplier;

/** The user's input is wrong. The message names the cause and the fix. */
public final class InvalidInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;
  private static final int NAMES_LISTED = 40;

  private final String key;
  private final String problem;

  /** A fault that belongs to no one setting. */
  public InvalidInputException(String problem) {
    this("", problem);
  }

  /** A fault in the setting {@code key}. */
  public InvalidInputException(String key, String problem) {
    super(key.isEmpty() ? problem : key + ": " + problem);
    this.key = key;
    this.problem = problem;
  }

  /** Reports a name that is not among {@code valid}, with the nearest one that is. */
  public static InvalidInputException unknown(String kind, String name, Collection<String> valid) {
    String problem = "unknown " + kind + " '" + name + "'";
    if (valid.isEmpty()) {
      return new InvalidInputException(problem + "; there is none to choose from");
    }
    problem += "; did you mean '" + Spelling.nearest(name, valid) + "'?";
    if (valid.size() > 1 && valid.size() <= NAMES_LISTED) {
      problem += " Choose from: " + String.join(", ", valid);
    }
    return new InvalidInputException(problem);
  }

  /** Runs {@code action}, and files any fault in its input under {@code outerKey}. */
  public static <T> T under(String outerKey, Supplier<T> action) {
    try {
      return action.get();
    } catch (InvalidInputException fault) {
      throw fault.under(outerKey);
    }
  }

  /** The same fault, with {@code outerKey} put before its key. */
  public InvalidInputException under(String outerKey) {
    InvalidInputException outer =
        new InvalidInputException(key.isEmpty() ? outerKey : outerKey + "." + key, problem);
    outer.setStackTrace(getStackTrace());
    return outer;
  }

  /** The setting at fault as a study file spells it, such as {@code strategy.kappa}. */
  public Optional<String> key() {
    return key.isEmpty() ? Optional.empty() : Optional.of(key);
  }

  /** The message without the key. */
  public String problem() {
    return problem;
  }
}
