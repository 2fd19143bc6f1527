package dev.dowser.core.constraint;

import java.util.List;
import java.util.Optional;

/** A difference set against 0. Rounding is forgiven, so that 0.1 + 0.2 is at most 0.3. */
record Comparison(Expression difference, Relation relation) implements Expression {
  static final double ROUNDING = 1e-14;
  private static final double EQUALITY = 1e-11;

  enum Relation {
    AT_MOST,
    LESS,
    EQUAL,
    UNEQUAL
  }

  /** Whether it is == or !=. */
  boolean isEquation() {
    return relation == Relation.EQUAL || relation == Relation.UNEQUAL;
  }

  /** Its two sides, if one is a name and the other a finite number. */
  Optional<Condition.Level> level(List<Term> terms) {
    if (difference instanceof Expression.Sum sum) {
      for (int side = 0; side < 2; side++) {
        Expression other = sum.parts().get(1 - side);
        if (sum.parts().get(side) instanceof Expression.Variable variable
            && other.slots().findAny().isEmpty()) {
          String name = terms.get(variable.slot()).name();
          return Optional.of(new Condition.Level(name, other.value(new double[0]), side == 1))
              .filter(found -> Double.isFinite(found.level()));
        }
      }
    }
    return Optional.empty();
  }

  @Override
  public double value(double[] terms) {
    double gap = difference.value(terms);
    double size = Math.min(difference.magnitude(terms), Double.MAX_VALUE);
    return switch (relation) {
      case AT_MOST -> gap - ROUNDING * size;
      case LESS -> gap + ROUNDING * size + Double.MIN_NORMAL;
      case EQUAL -> Math.abs(gap) - EQUALITY * size;
      case UNEQUAL -> EQUALITY * size - Math.abs(gap) + Double.MIN_NORMAL;
    };
  }

  @Override
  public void addGradient(double[] terms, double weight, double[] gradient) {
    double sign =
        switch (relation) {
          case AT_MOST, LESS -> 1;
          case EQUAL -> Math.copySign(1, difference.value(terms));
          case UNEQUAL -> -Math.copySign(1, difference.value(terms));
        };
    difference.addGradient(terms, sign * weight, gradient);
  }

  @Override
  public double magnitude(double[] terms) {
    return difference.magnitude(terms);
  }

  @Override
  public List<Expression> operands() {
    return List.of(difference);
  }

  @Override
  public boolean isCondition() {
    return true;
  }
}
