package dev.dowser.core.domain;

import dev.dowser.core.axis.Axis;
import dev.dowser.core.axis.ContinuousAxis;
import dev.dowser.core.axis.Interval;
import dev.dowser.core.axis.SteppedAxis;
import dev.dowser.core.constraint.Constraint;
import dev.dowser.core.constraint.Term;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A constraint on parameters, as a function on the unit cube. It is smooth between steps. */
public final class CubeConstraint {
  private final Constraint constraint;
  private final CubeActivation activation;
  private final List<Axis> axes;
  private final int[] axisOfTerm;
  private final double[] fixedNumbers;
  private final int[] conditionalTerms;

  /** Binds each term to the axis of its name, or else to a fixed value. */
  CubeConstraint(Constraint constraint, CubeActivation activation) {
    this.constraint = constraint;
    this.activation = activation;
    axes = activation.axes();
    List<Term> terms = constraint.terms();
    axisOfTerm = terms.stream().map(Term::name).mapToInt(activation::axisOf).toArray();
    fixedNumbers = constraint.read(activation::fixedValue);
    conditionalTerms =
        IntStream.range(0, terms.size())
            .filter(term -> activation.parameters().isConditional(terms.get(term).name()))
            .toArray();
  }

  private CubeConstraint(CubeConstraint other, List<Axis> axes) {
    constraint = other.constraint;
    activation = other.activation.on(axes);
    conditionalTerms = other.conditionalTerms;
    this.axes = axes;
    axisOfTerm = other.axisOfTerm;
    fixedNumbers = other.fixedNumbers;
  }

  /** The same constraint, where other axes stand for the same parameters. */
  CubeConstraint on(List<Axis> others) {
    return new CubeConstraint(this, others);
  }

  Constraint source() {
    return constraint;
  }

  boolean isEquality() {
    return constraint.isEquality();
  }

  boolean isWaived(double[] x) {
    return constraint.isWaived(numbers(x));
  }

  boolean holds(double[] x) {
    return constraint.holds(numbers(x));
  }

  /** How far the residual is from a safe value; negative if an inequality has room to spare. */
  double excess(double[] x) {
    double[] numbers = numbers(x);
    if (constraint.isWaived(numbers)) {
      return isEquality() ? 0 : -1;
    }
    return constraint.residual(numbers) + (isEquality() ? 0 : constraint.margin(numbers));
  }

  /** Whether it holds, and not merely because rounding is forgiven. */
  boolean holdsSafely(double[] x) {
    double[] numbers = numbers(x);
    if (constraint.isWaived(numbers)) {
      return true;
    }
    double residual = constraint.residual(numbers);
    double margin = constraint.margin(numbers);
    return isEquality() ? Math.abs(residual) <= margin : residual <= -margin / 2;
  }

  /** The gradient of the excess along the axes that are free. */
  double[] gradient(double[] x, boolean[] free) {
    double[] numbers = numbers(x);
    double[] gradient = new double[x.length];
    if (constraint.isWaived(numbers)) {
      return gradient;
    }
    double[] byTerm = constraint.gradient(numbers);
    for (int term = 0; term < numbers.length; term++) {
      int axis = axisOfTerm[term];
      if (axis >= 0 && free[axis]) {
        double number = numbers[term];
        double slope = byTerm[term] * interval(axis).map(i -> i.slope(number)).orElse(0.0);
        gradient[axis] += Double.isFinite(slope) ? slope : 0;
      }
    }
    return gradient;
  }

  private double[] numbers(double[] x) {
    double[] numbers = fixedNumbers.clone();
    for (int term = 0; term < numbers.length; term++) {
      int axis = axisOfTerm[term];
      if (axis >= 0) {
        numbers[term] = number(constraint.terms().get(term), axes.get(axis), x[axis]);
      }
    }
    if (conditionalTerms.length > 0) {
      boolean[] active = activation.activeParameters(x);
      for (int term : conditionalTerms) {
        if (!active[activation.parameters().indexOf(constraint.terms().get(term).name())]) {
          numbers[term] = Double.NaN;
        }
      }
    }
    return numbers;
  }

  private static double number(Term term, Axis axis, double u) {
    if (axis instanceof ContinuousAxis continuous) {
      return continuous.interval().at(u);
    }
    return axis instanceof SteppedAxis stepped && stepped.snap(u) != u
        ? stepped.interval().at(u)
        : term.read(axis.decode(u));
  }

  private Optional<Interval> interval(int axis) {
    if (axes.get(axis) instanceof ContinuousAxis continuous) {
      return Optional.of(continuous.interval());
    }
    return axes.get(axis) instanceof SteppedAxis stepped
        ? Optional.of(stepped.interval())
        : Optional.empty();
  }
}
