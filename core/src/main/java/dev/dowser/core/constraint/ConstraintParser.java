package dev.dowser.core.constraint;

import dev.dowser.core.constraint.Comparison.Relation;
import dev.dowser.core.constraint.Expression.Call;
import dev.dowser.core.constraint.Expression.Constant;
import dev.dowser.core.constraint.Expression.Extreme;
import dev.dowser.core.constraint.Expression.Power;
import dev.dowser.core.constraint.Expression.Product;
import dev.dowser.core.constraint.Expression.Sum;
import dev.dowser.core.constraint.Expression.Variable;
import dev.dowser.core.plugin.InvalidInputException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** Reads a constraint by recursive descent, with one method for each level of precedence. */
final class ConstraintParser {
  private static final int LONGEST = 50_000;
  private static final int DEEPEST = 50;

  private final String text;
  private final Collection<String> names;
  private final Cursor cursor;
  private final List<Term> terms = new ArrayList<>();
  private final List<String> comparisons = new ArrayList<>();
  private int depth;

  ConstraintParser(String text, Collection<String> names) {
    this.text = text;
    this.names = names;
    if (text.length() > LONGEST) {
      throw fault("is longer than " + LONGEST + " characters; split it into several");
    }
    cursor = new Cursor(text, names);
  }

  // Each part of a conjunction stands alone, with its own terms.
  List<Constraint> constraints() {
    List<Constraint> constraints = new ArrayList<>();
    do {
      terms.clear();
      Expression first = condition(comparison());
      split(constraints.isEmpty() && takeOr() ? anyOf(first) : first, constraints);
    } while (takeAnd());
    if (!cursor.isAtEnd()) {
      throw takeOr() ? mixedLogic() : cursor.expected("an operator");
    }
    return constraints;
  }

  Condition whole() {
    Expression whole = condition(logic());
    if (!cursor.isAtEnd()) {
      throw cursor.expected("an operator");
    }
    return new Condition(text, List.copyOf(terms), List.copyOf(comparisons), whole);
  }

  private void split(Expression condition, List<Constraint> into) {
    if (condition instanceof Extreme all && all.largest()) {
      all.parts().forEach(part -> split(part, into));
    } else {
      into.add(new Constraint(text, List.copyOf(terms), condition));
    }
  }

  private Expression logic() {
    Expression first = comparison();
    if (takeOr()) {
      return anyOf(first);
    }
    List<Expression> parts = new ArrayList<>(List.of(first));
    while (takeAnd()) {
      condition(first);
      parts.add(condition(comparison()));
    }
    if (takeOr()) {
      throw mixedLogic();
    }
    return parts.size() == 1 ? first : new Extreme(true, parts);
  }

  private Expression anyOf(Expression first) {
    List<Expression> parts = new ArrayList<>(List.of(condition(first)));
    do {
      parts.add(condition(comparison()));
    } while (takeOr());
    if (takeAnd()) {
      throw mixedLogic();
    }
    return new Extreme(false, parts);
  }

  private Expression comparison() {
    int termsBefore = terms.size();
    int start = cursor.position();
    Expression left = sum();
    List<Expression> links = new ArrayList<>();
    while (true) {
      boolean equal = cursor.take("==", "=");
      boolean unequal = !equal && cursor.take("!=", "≠");
      Optional<String> choice = equal || unequal ? cursor.choice() : Optional.empty();
      if (choice.isPresent() && links.isEmpty()) {
        comparisons.add(textFrom(start));
        return choiceTest(left, termsBefore, choice.get(), equal);
      }
      Relation relation;
      boolean reversed = false;
      if (choice.isPresent()) {
        throw fault("compare a choice on its own, as in solver == \"cg\"");
      } else if (equal || unequal) {
        relation = equal ? Relation.EQUAL : Relation.UNEQUAL;
      } else if (cursor.take("<=", "≤")) {
        relation = Relation.AT_MOST;
      } else if (cursor.take("<")) {
        relation = Relation.LESS;
      } else if (cursor.take(">=", "≥")) {
        relation = Relation.AT_MOST;
        reversed = true;
      } else if (cursor.take(">")) {
        relation = Relation.LESS;
        reversed = true;
      } else {
        return links.isEmpty() ? left : links.size() == 1 ? links.get(0) : new Extreme(true, links);
      }
      int middle = cursor.position();
      if (cursor.choice().isPresent()) {
        throw fault(
            "text is compared only by == and !=; name each choice, as in grade == 'mid' or grade == 'high'");
      }
      Expression right = number(sum());
      number(left);
      links.add(new Comparison(reversed ? right.minus(left) : left.minus(right), relation));
      comparisons.add(textFrom(start));
      start = middle;
      left = right;
    }
  }

  private String textFrom(int start) {
    return text.substring(start, cursor.position()).strip();
  }

  private Expression choiceTest(Expression left, int termsBefore, String choice, boolean equal) {
    if (!(left instanceof Variable variable)) {
      throw fault("put a parameter's name before the choice, as in solver == \"cg\"");
    }
    String name = terms.get(variable.slot()).name();
    // The name was taken for a number before the choice came into view.
    terms.subList(termsBefore, terms.size()).clear();
    Expression chosen = variable(new Term(name, choice));
    return new Comparison(equal ? new Constant(1).minus(chosen) : chosen, Relation.AT_MOST);
  }

  private Expression sum() {
    List<Expression> parts = new ArrayList<>(List.of(product()));
    List<Double> signs = new ArrayList<>(List.of(1.0));
    for (boolean plus = cursor.take("+"); plus || takeMinus(); plus = cursor.take("+")) {
      number(parts.get(0));
      parts.add(number(product()));
      signs.add(plus ? 1.0 : -1.0);
    }
    return parts.size() == 1 ? parts.get(0) : new Sum(parts, signs);
  }

  private Expression product() {
    List<Expression> factors = new ArrayList<>(List.of(signed()));
    for (boolean divide = cursor.take("/");
        divide || cursor.take("*", "×");
        divide = cursor.take("/")) {
      number(factors.get(0));
      Expression factor = number(signed());
      factors.add(divide ? new Power(factor, new Constant(-1)) : factor);
    }
    return factors.size() == 1 ? factors.get(0) : new Product(factors);
  }

  // Every recursion passes through here.
  private Expression signed() {
    if (++depth > DEEPEST) {
      throw fault("is nested more than " + DEEPEST + " deep; simplify it");
    }
    Expression result;
    if (takeMinus()) {
      result = number(signed()).negated();
    } else if (cursor.take("+")) {
      result = number(signed());
    } else {
      result = atom();
      if (cursor.take("^", "**")) {
        result = new Power(number(result), number(signed()));
      }
    }
    depth--;
    return result;
  }

  private Expression atom() {
    if (cursor.take("(")) {
      return closed(logic());
    }
    OptionalDouble number = cursor.number();
    if (number.isPresent()) {
      return new Constant(number.getAsDouble());
    }
    String name = cursor.name().orElseThrow(() -> cursor.expected("a number, a name or '('"));
    if (cursor.take("(")) {
      return closed(call(name));
    }
    boolean isPi = name.equals("pi") && !names.contains(name);
    return isPi ? new Constant(Math.PI) : variable(new Term(name, null));
  }

  private Expression call(String name) {
    List<String> known = new ArrayList<>(List.of("min", "max"));
    if (known.contains(name)) {
      List<Expression> arguments = new ArrayList<>();
      do {
        arguments.add(number(sum()));
      } while (cursor.take(","));
      return new Extreme(name.equals("max"), arguments);
    }
    for (MathFunction function : MathFunction.values()) {
      if (function.toString().equals(name)) {
        return new Call(function, number(sum()));
      }
      known.add(function.toString());
    }
    throw fault(InvalidInputException.unknown("function", name, known).problem());
  }

  private Expression closed(Expression inside) {
    if (!cursor.take(")")) {
      throw cursor.expected("')'");
    }
    return inside;
  }

  private Expression variable(Term term) {
    if (!terms.contains(term)) {
      terms.add(term);
    }
    return new Variable(terms.indexOf(term));
  }

  private Expression condition(Expression expression) {
    if (!expression.isCondition()) {
      throw cursor.expected("an operator, or a comparison such as <=,");
    }
    return expression;
  }

  private Expression number(Expression expression) {
    if (expression.isCondition()) {
      throw fault("a comparison cannot be used as a number; join comparisons with and, or or");
    }
    return expression;
  }

  private boolean takeMinus() {
    return cursor.take("-", "−");
  }

  private boolean takeAnd() {
    return cursor.take("and", "&&");
  }

  private boolean takeOr() {
    return cursor.take("or", "||");
  }

  private InvalidInputException mixedLogic() {
    return fault("mixes 'and' with 'or'; add parentheses");
  }

  private InvalidInputException fault(String problem) {
    return Constraint.fault(text, problem);
  }
}
