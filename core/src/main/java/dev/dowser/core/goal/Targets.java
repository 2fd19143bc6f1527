package dev.dowser.core.goal;

import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.core.task.Goal;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/**
 * When the user is content with less than the budget.
 *
 * @param target an output that is good enough
 * @param patience how many trials may bring no better output
 */
public record Targets(OptionalDouble target, OptionalInt patience) {
  boolean isEmpty() {
    return target.isEmpty() && patience.isEmpty();
  }

  void requireNone(Goal goal) {
    if (!isEmpty()) {
      throw new InvalidInputException(
          target.isPresent() ? "target" : "patience",
          "applies only to the goals minimize and maximize, not to " + goal + "; remove it");
    }
  }
}
