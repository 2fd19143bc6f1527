package dev.dowser.core;

import dev.dowser.core.task.Memory;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * How a trial came to be.
 *
 * <p>Later releases may add components, so read it by its accessors.
 *
 * @param source who is to supply its outcome
 * @param chosenBy the rule that chose its point, such as "initial" or "log-ei"
 * @param probabilities each portfolio member's chance of choosing; otherwise empty
 * @param memory what the model and the strategy carried over from this step
 */
public record Origin(
    Source source, String chosenBy, Map<String, Double> probabilities, Memory memory) {

  /** Copies the probabilities, in their order. */
  public Origin {
    probabilities = Collections.unmodifiableMap(new LinkedHashMap<>(probabilities));
  }

  /** Who is to supply a trial's outcome. */
  public enum Source {
    /** Whoever called {@link Study#ask}. */
    ASK,
    /** {@link Study#run}, which takes the trial up again if it was interrupted. */
    RUN,
    /** Nobody: it came with one. */
    IMPORT
  }
}
