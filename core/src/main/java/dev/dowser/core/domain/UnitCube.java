package dev.dowser.core.domain;

import dev.dowser.core.axis.Axis;
import dev.dowser.core.axis.ChoiceAxis;
import dev.dowser.core.axis.DiscreteAxis;
import dev.dowser.core.numerics.BoundedQuasiNewton;
import dev.dowser.core.numerics.Designs;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.numerics.SmoothFunction;
import dev.dowser.core.task.Domain;
import dev.dowser.core.task.InputPrior;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The domain of a space without constraints. */
public record UnitCube(List<Axis> axes, InputPrior prior) implements Domain {
  @Override
  public int dimension() {
    return axes.size();
  }

  @Override
  public long levels(int axis) {
    return axes.get(axis).levels();
  }

  @Override
  public boolean isCategorical(int axis) {
    return axes.get(axis) instanceof ChoiceAxis;
  }

  @Override
  public double squaredDistance(double[] a, double[] b) {
    double sum = 0;
    for (int axis = 0; axis < a.length; axis++) {
      double gap = a[axis] - b[axis];
      sum += gap != 0 && isCategorical(axis) ? 1 : gap * gap;
    }
    return sum;
  }

  @Override
  public boolean isConstrained() {
    return false;
  }

  @Override
  public boolean[] areValid(Points points) {
    boolean[] valid = new boolean[points.size()];
    Arrays.fill(valid, true);
    for (int axis = 0; axis < dimension(); axis++) {
      double[] column = points.column(axis);
      for (int i = 0; i < valid.length; i++) {
        valid[i] &= column[i] >= 0 && column[i] <= 1;
      }
    }
    return valid;
  }

  @Override
  public Optional<Points> enumerate(int most) {
    double size = axes.stream().mapToDouble(Axis::levels).reduce(1, (a, b) -> a * b);
    if (!(size >= 1 && size <= most)) {
      return Optional.empty();
    }
    double[][] columns = new double[dimension()][(int) size];
    long period = 1;
    for (int axis = 0; axis < columns.length; axis++) {
      DiscreteAxis along = (DiscreteAxis) axes.get(axis);
      for (int i = 0; i < size; i++) {
        columns[axis][i] = along.placeOf(i / period % along.levels());
      }
      period *= along.levels();
    }
    return Optional.of(Points.ofColumns(columns));
  }

  @Override
  public Points neighbours(double[] x) {
    List<double[]> moved = new ArrayList<>();
    for (int axis = 0; axis < x.length; axis++) {
      if (axes.get(axis) instanceof DiscreteAxis along) {
        long here = along.indexAt(x[axis]);
        for (long jump = 1; jump < along.levels(); jump += isCategorical(axis) ? 1 : jump) {
          for (long index : new long[] {here - jump, here + jump}) {
            if (index >= 0 && index < along.levels()) {
              double[] neighbour = x.clone();
              neighbour[axis] = along.placeOf(index);
              moved.add(neighbour);
            }
          }
        }
      }
    }
    return Points.of(x.length, moved);
  }

  @Override
  public double[] descend(SmoothFunction function, double[] start, BoundedQuasiNewton search) {
    return nearest(search.minimize(function, start).point()).orElse(start);
  }

  @Override
  public Optional<double[]> nearest(double[] x) {
    boolean usable = x.length == dimension() && Arrays.stream(x).noneMatch(Double::isNaN);
    return usable ? Optional.of(rounded(x)) : Optional.empty();
  }

  @Override
  public Points spread(int count, long seed) {
    Points points = Designs.sobol(count, dimension(), seed);
    for (int axis = 0; axis < dimension(); axis++) {
      if (levels(axis) > 0) {
        Axis along = axes.get(axis);
        double[] column = points.column(axis);
        Arrays.setAll(column, i -> along.snap(column[i]));
      }
    }
    return points;
  }

  @Override
  public Points samplePrior(int count, long seed) {
    return prior.fromUniform(Designs.sobol(count, dimension(), seed));
  }

  double[] rounded(double[] x) {
    double[] snapped = new double[x.length];
    Arrays.setAll(snapped, axis -> axes.get(axis).snap(x[axis]));
    return snapped;
  }

  boolean hasDiscreteAxis() {
    return axes.stream().anyMatch(DiscreteAxis.class::isInstance);
  }

  static boolean contains(double[] x) {
    return Arrays.stream(x).allMatch(u -> u >= 0 && u <= 1);
  }

  // A record's own equals takes a twentieth of a cold ask to link, and identity is all that is
  // needed.
  @Override
  public boolean equals(@Nullable Object other) {
    return this == other;
  }

  @Override
  public int hashCode() {
    return System.identityHashCode(this);
  }
}
