package dev.dowser.core.constraint;

import dev.dowser.core.plugin.InvalidInputException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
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
  // The terms that are parameters, without which it does not apply.
  private final int[] waiving;
  private final List<String> conditionalNames;

  Constraint(String text, List<Term> terms, Expression condition) {
    this(text, terms, condition, new int[0], List.of());
  }

  private Constraint(
      String text,
      List<Term> terms,
      Expression condition,
      int[] waiving,
      List<String> conditionalNames) {
    this.waiving = waiving;
    this.conditionalNames = conditionalNames;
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

  /** Whether it holds, up to rounding, or is waived. */
  public boolean holds(double[] numbers) {
    return isWaived(numbers) || condition.value(numbers) <= 0;
  }

  /** Whether it reads an inactive parameter, and so does not apply. */
  public boolean isWaived(double[] numbers) {
    for (int term : waiving) {
      if (Double.isNaN(numbers[term])) {
        return true;
      }
    }
    return false;
  }

  /** The conditional parameters that it reads: it applies only while they are all active. */
  public List<String> conditionalNames() {
    return conditionalNames;
  }

  /**
   * The same, but waived wherever it reads a parameter that has no value. Any of them may lack one
   * in a trial from before its condition was removed.
   */
  Constraint waivedWithout(Set<String> parameters, Set<String> conditional) {
    int[] slots =
        condition
            .slots()
            .distinct()
            .filter(slot -> parameters.contains(terms.get(slot).name()))
            .toArray();
    List<String> names =
        Arrays.stream(slots)
            .mapToObj(slot -> terms.get(slot).name())
            .filter(conditional::contains)
            .distinct()
            .toList();
    return new Constraint(text, terms, condition, slots, names);
  }

  /** Passes on the name and the number of each comparison such as n == 3 or n != 3. */
  void forEachTestedNumber(BiConsumer<String, Double> action) {
    Deque<Expression> left = new ArrayDeque<>(List.of(condition));
    while (!left.isEmpty()) {
      Expression next = left.pop();
      if (next instanceof Comparison comparison && comparison.isEquation()) {
        comparison.level(terms).ifPresent(level -> action.accept(level.name(), level.level()));
      }
      left.addAll(next.operands());
    }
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
