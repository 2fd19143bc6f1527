package dev.dowser.core.constraint;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Comparisons joined by and and or, kept whole. Arrays of numbers are in the order of its {@link
 * #terms}, and arrays of scores in the order of its {@link #comparisons}.
 */
public final class Condition {
  // Keeps a gap off 0, so that its sign says whether the comparison holds and it can divide.
  private static final double LEAST_GAP = 1e-150;

  private final String text;
  private final List<Term> terms;
  private final List<String> texts;
  private final List<Comparison> comparisons = new ArrayList<>();
  private final Node root;

  /** One comparison, or else all or any of some parts. */
  private record Node(int comparison, boolean needsAll, List<Node> parts) {}

  /**
   * A comparison of one name with a number.
   *
   * @param name what is compared
   * @param level the number
   * @param isAbove whether it holds above the level, rather than below
   */
  public record Level(String name, double level, boolean isAbove) {}

  Condition(String text, List<Term> terms, List<String> texts, Expression whole) {
    this.text = text;
    this.terms = terms;
    this.texts = texts;
    root = node(whole);
  }

  /** What it reads. */
  public List<Term> terms() {
    return terms;
  }

  /** The text of each comparison, from left to right. */
  public List<String> comparisons() {
    return texts;
  }

  /** The indices of the terms that a comparison reads. */
  public int[] termsOf(int comparison) {
    return comparisons.get(comparison).slots().distinct().toArray();
  }

  /** Whether a comparison is == or !=. */
  public boolean isEquation(int comparison) {
    return comparisons.get(comparison).isEquation();
  }

  /** The whole condition as a level, if it is one name strictly above or below a number. */
  public Optional<Level> asLevel() {
    return comparisons.size() == 1 && comparisons.get(0).relation() == Comparison.Relation.LESS
        ? comparisons.get(0).level(terms)
        : Optional.empty();
  }

  /**
   * By how much a comparison holds, in its own units: above 0 if it does, and below 0 if not. It is
   * minus infinity where a side has no value, as for the root of a negative number.
   */
  public double gap(int comparison, double[] numbers) {
    double excess = comparisons.get(comparison).value(numbers);
    if (Double.isNaN(excess)) {
      return Double.NEGATIVE_INFINITY;
    }
    return excess <= 0 ? Math.max(LEAST_GAP, -excess) : Math.min(-LEAST_GAP, -excess);
  }

  /**
   * The comparison whose score is the whole's, where and takes the lowest score and or the highest.
   * If each score is above 0 just where its comparison holds, so is the whole's.
   */
  public int deciding(double[] scores) {
    return deciding(root, scores);
  }

  /** As it was written. */
  @Override
  public String toString() {
    return text;
  }

  private static int deciding(Node node, double[] scores) {
    int best = node.comparison;
    for (Node part : node.parts) {
      int next = deciding(part, scores);
      if (best < 0 || (node.needsAll ? scores[next] < scores[best] : scores[next] > scores[best])) {
        best = next;
      }
    }
    return best;
  }

  private Node node(Expression expression) {
    if (expression instanceof Expression.Extreme joined) {
      return new Node(-1, joined.largest(), joined.parts().stream().map(this::node).toList());
    }
    comparisons.add((Comparison) expression);
    return new Node(comparisons.size() - 1, false, List.of());
  }
}
