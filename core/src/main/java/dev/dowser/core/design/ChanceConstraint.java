package dev.dowser.core.design;

import dev.dowser.core.constraint.Term;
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
  static final double RAREST = 1e-6;

  private static final double LIKELIEST = 0.99;
  private static final String LIMIT =
      "((?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][-+]?\\d{1,3}+)?+\\s*+%?)";
  private static final String RELATION = "\\s*+(<=?|>=?|≤|≥)\\s*+";
  private static final String CHANCE = "P\\s*+\\((.*)\\)";
  private static final Pattern OPENING = Pattern.compile("(?<![\\w.`'\"])(P|p|Pr|[pP]rob)\\s*+\\(");
  private static final Pattern CHANCE_FIRST =
      Pattern.compile(CHANCE + RELATION + LIMIT, Pattern.DOTALL);
  private static final Pattern LIMIT_FIRST =
      Pattern.compile(LIMIT + RELATION + CHANCE, Pattern.DOTALL);

  private static final Pattern NUMBER_COMPARED = Pattern.compile(RELATION + "(-?" + LIMIT + ")");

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
          "a chance is written as in \"P(stress > strength) <= 1e-3\": one to a constraint, with a number as its limit");
    }
    double limit = limitOf(parts.group(isReversed ? 1 : 3));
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
          "the limit must be a probability from %s"
              .formatted(
                  isAtMost
                      ? "1e-6 to 0.99; change it"
                      : "0.01 to 0.999999; change it, or write <= if the event is the failure"));
    }
    return read;
  }

  private static double limitOf(String text) {
    return new BigDecimal(text.replace("%", "").strip())
        .movePointLeft(text.endsWith("%") ? 2 : 0)
        .doubleValue();
  }

  /** The highest chance of failure that is allowed. */
  public double failureLimit() {
    return isAtMost ? limit : complement(limit);
  }

  /** Whether the event names a parameter or an output. */
  public boolean reads(String name) {
    return event.condition().terms().stream().map(Term::name).anyMatch(name::equals);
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
