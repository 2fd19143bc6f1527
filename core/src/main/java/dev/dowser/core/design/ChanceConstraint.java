package dev.dowser.core.design;

import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.core.system.SystemEvent;
import java.math.BigDecimal;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/**
 * A limit on the probability of an event, as in {@code P(stress > strength) <= 1e-3}.
 *
 * @param text as it was written
 * @param event the event
 * @param limit the limit on its probability
 * @param isAtMost whether the event is the failure; if not, its probability must reach the limit
 */
public record ChanceConstraint(String text, SystemEvent event, double limit, boolean isAtMost) {
  /** The lowest chance of failure that a study can be asked to keep to. */
  public static final double RAREST = 1e-6;

  private static final double LIKELIEST = 0.99;
  private static final String NUMBER = "((?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?)";
  private static final String RELATION = "\\s*+(<=?|>=?|≤|≥)\\s*+";
  private static final String CHANCE = "P\\s*+\\((.*)\\)";
  private static final Pattern OPENING = Pattern.compile("(?<![\\w.`'\"])P\\s*+\\(");
  private static final Pattern CHANCE_FIRST =
      Pattern.compile(CHANCE + RELATION + NUMBER, Pattern.DOTALL);
  private static final Pattern LIMIT_FIRST =
      Pattern.compile(NUMBER + RELATION + CHANCE, Pattern.DOTALL);

  private static final Pattern NUMBER_COMPARED = Pattern.compile(RELATION + "(-?" + NUMBER + ")");

  /** Whether a constraint's text speaks of a probability. */
  public static boolean isStatedBy(String text) {
    return OPENING.matcher(text).find();
  }

  /**
   * Reads one.
   *
   * @param events reads the text between the parentheses
   * @throws InvalidInputException if it has another form, or its limit is out of range
   */
  static ChanceConstraint read(String text, Function<String, SystemEvent> events) {
    String plain = text.replace('\u00a0', ' ').strip();
    Matcher chanceFirst = CHANCE_FIRST.matcher(plain);
    boolean isReversed = !chanceFirst.matches();
    Matcher parts = isReversed ? LIMIT_FIRST.matcher(plain) : chanceFirst;
    if (!parts.matches() || isStatedBy(parts.group(isReversed ? 3 : 1))) {
      throw fault(
          text,
          "write each chance as a constraint of its own, with a plain number as its limit, as in \"P(stress > strength) <= 1e-3\"");
    }
    double limit = Double.parseDouble(parts.group(isReversed ? 1 : 3));
    boolean isAtMost = "<≤".contains(parts.group(2).substring(0, 1)) != isReversed;
    SystemEvent event;
    try {
      event = events.apply(parts.group(isReversed ? 3 : 1).strip());
    } catch (InvalidInputException fault) {
      throw new InvalidInputException("constraints", fault.problem());
    }
    ChanceConstraint read = new ChanceConstraint(plain, event, limit, isAtMost);
    if (read.failureLimit() < RAREST || read.failureLimit() > LIKELIEST) {
      throw fault(
          text,
          "the limit must be a probability from %s; change it"
              .formatted(isAtMost ? "1e-6 to 0.99" : "0.01 to 0.999999"));
    }
    return read;
  }

  /** The highest chance of failure that is allowed. */
  public double failureLimit() {
    return isAtMost ? limit : complement(limit);
  }

  /** The numbers with which the event compares an output directly. */
  public DoubleStream levelsOf(String output) {
    return event.parts().stream()
        .map(part -> NUMBER_COMPARED.matcher(part.replace(output, "")))
        .filter(Matcher::matches)
        .mapToDouble(found -> Double.parseDouble(found.group(2)));
  }

  /** A fault in a constraint of a design. */
  static InvalidInputException fault(String text, String problem) {
    return new InvalidInputException("constraints", '"' + text + "\": " + problem);
  }

  /** 1 - p, in decimal, so that 0.999999 gives 1e-6 exactly. */
  static double complement(double p) {
    return Double.isFinite(p) ? BigDecimal.ONE.subtract(BigDecimal.valueOf(p)).doubleValue() : -p;
  }
}
