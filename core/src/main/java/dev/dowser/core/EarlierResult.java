package dev.dowser.core;

import dev.dowser.core.plugin.InvalidInputException;
import java.util.Map;

/**
 * A run made outside a study, for {@link Study#add}.
 *
 * <p>Later releases may add components, so read it by its accessors.
 *
 * @param point where it was made, possibly outside the bounds
 * @param outcome what came of it
 * @param trial the number under which the study listed it, or 0
 * @param rounding by the name of a parameter or an output, how far printing may have moved its
 *     value, such as 0.0005 for three decimals; a value that is not named is exact
 */
public record EarlierResult(Point point, Outcome outcome, int trial, Map<String, Double> rounding) {
  /** Copies the rounding. */
  public EarlierResult {
    rounding = Map.copyOf(rounding);
    if (!rounding.values().stream().allMatch(error -> error >= 0)) {
      throw new InvalidInputException("rounding", "must be 0 or more, not " + rounding);
    }
  }

  /** A run whose values are exact. */
  public EarlierResult(Point point, Outcome outcome) {
    this(point, outcome, 0, Map.of());
  }
}
