package dev.dowser.core.axis;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;

/** The values of a numeric axis that rounding leaves as they are, such as those of two decimals. */
public final class RoundedAxis implements Axis {
  private static final int BISECTIONS = 60;
  // Several probes for each value, so that a list misses none but those with very narrow cells.
  private static final int PROBES = 8192;
  private static final int MOST_LISTED = 1024;

  private final Axis base;
  private final DoubleUnaryOperator rounding;
  private final double first;
  private final double last;

  /** Keeps to the places of {@code base} whose values stay within the bounds when rounded. */
  public RoundedAxis(Axis base, DoubleUnaryOperator rounding, double low, double high) {
    this.base = base;
    this.rounding = rounding;
    first = boundary(0, 1, u -> rounded(u) >= low);
    last = boundary(1, 0, u -> rounded(u) <= high);
  }

  /** The share of the axis whose values round to within the bounds. */
  public double coverage() {
    return Math.max(0, last - first);
  }

  /** The value on the other side of {@code u} from the one that it rounds to, if there is one. */
  public Optional<Object> secondNearest(double u) {
    Object nearest = decode(u);
    for (double step = u - encode(nearest); step != 0 && Math.abs(step) < 2; step *= 2) {
      Object value = decode(u + step);
      if (!value.equals(nearest)) {
        return Optional.of(value);
      }
    }
    return Optional.empty();
  }

  /** This axis as a discrete one, if it has few values. */
  public Optional<ListedAxis> listed() {
    Set<Object> values = new LinkedHashSet<>();
    for (int i = 0; i <= PROBES && values.size() <= MOST_LISTED; i++) {
      values.add(decode(i / (double) PROBES));
    }
    return values.size() <= MOST_LISTED
        ? Optional.of(new ListedAxis(base, List.copyOf(values)))
        : Optional.empty();
  }

  @Override
  public double encode(Object value) {
    return base.encode(value);
  }

  @Override
  public Object decode(double u) {
    double value = rounded(Math.max(first, Math.min(last, u)));
    if (base.decode(0) instanceof Long) {
      return (long) value;
    }
    return value;
  }

  @Override
  public long levels() {
    return base.levels();
  }

  @Override
  public double snap(double u) {
    return encode(decode(u));
  }

  // Adding 0 turns -0.0 into 0.0.
  private double rounded(double u) {
    return rounding.applyAsDouble(((Number) base.decode(u)).doubleValue()) + 0.0;
  }

  /**
   * The place nearest to {@code from} at which a condition holds that then holds up to {@code to}.
   */
  private static double boundary(double from, double to, DoublePredicate holds) {
    if (holds.test(from)) {
      return from;
    }
    double outside = from;
    double inside = to;
    for (int i = 0; i < BISECTIONS; i++) {
      double middle = (outside + inside) / 2;
      if (holds.test(middle)) {
        inside = middle;
      } else {
        outside = middle;
      }
    }
    return inside;
  }
}
