package dev.dowser.core.constraint;

import dev.dowser.core.plugin.InvalidInputException;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One condition on named numbers. Arrays of numbers are in the order of its {@link #terms}. */
public final class Constraint {
  private static final int LETTERS_QUOTED = 120;

  private final String text;
  private final List<Term> terms;
  private final Expression condition;
  private final Expression residual;
  private final boolean equality;

  Constraint(String text, List<Term> terms, Expression condition) {
    this.text = text;
    this.terms = terms;
    this.condition = condition;
    equality = condition instanceof Comparison c && c.relation() == Comparison.Relation.EQUAL;
    residual = equality ? ((Comparison) condition).difference() : condition;
  }

  /**
   * The conditions that must all hold for {@code text} to.
   *
   * @param names recognised as they are, even if they hold hyphens or spaces
   * @throws InvalidInputException if the text is no condition
   */
  public static List<Constraint> parse(String text, Collection<String> names) {
    return new ConstraintParser(text, names).constraints();
  }

  /** What it reads. */
  public List<Term> terms() {
    return terms;
  }

  /** Whether it is a plain equation. */
  public boolean isEquality() {
    return equality;
  }

  /** Its terms' numbers, from the values of their names. */
  public double[] read(Function<String, @Nullable Object> values) {
    return terms.stream().mapToDouble(term -> term.read(values.apply(term.name()))).toArray();
  }

  /** Whether it holds, up to rounding. */
  public boolean holds(double[] numbers) {
    return condition.value(numbers) <= 0;
  }

  /** To be brought to 0 for an equation, and otherwise to 0 or less. */
  public double residual(double[] numbers) {
    return residual.value(numbers);
  }

  /** The derivative of the residual in each term. */
  public double[] gradient(double[] numbers) {
    double[] gradient = new double[numbers.length];
    residual.addGradient(numbers, 1, gradient);
    return gradient;
  }

  /** How far below 0 the residual of an inequality is safe from anyone's rounding. */
  public double margin(double[] numbers) {
    return 2 * Comparison.ROUNDING * condition.magnitude(numbers);
  }

  /** A fault in this constraint. */
  public InvalidInputException fault(String problem) {
    return fault(text, problem);
  }

  static InvalidInputException fault(String text, String problem) {
    String shown =
        text.length() > LETTERS_QUOTED ? text.substring(0, LETTERS_QUOTED) + "..." : text;
    return new InvalidInputException("constraints", '"' + shown + "\": " + problem);
  }

  /** The whole text of which it is a part. */
  @Override
  public String toString() {
    return text;
  }
}
