package dev.dowser.core.domain;

import dev.dowser.core.axis.Axis;
import dev.dowser.core.numerics.BoundedQuasiNewton;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.numerics.SmoothFunction;
import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.core.task.Domain;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** The points of a domain at which some axes have given values. */
final class SliceDomain extends Subdomain {
  private final Map<Integer, Double> places = new TreeMap<>();
  private final Domain slice;

  /**
   * Of a layout in which the {@code held} axes have one value each.
   *
   * @throws InvalidInputException if no point of it is found to obey the constraints
   */
  SliceDomain(Domain whole, Layout layout, Set<Integer> held) {
    super(whole);
    held.forEach(axis -> places.put(axis, layout.axis(axis).snap(0)));
    slice =
        layout.constraints().isEmpty()
            ? layout.cube()
            : new ConstrainedCube(layout.cube(), layout.constraints());
  }

  @Override
  public boolean isConstrained() {
    return true;
  }

  @Override
  public boolean[] areValid(Points points) {
    boolean[] valid = slice.areValid(points);
    places.forEach(
        (axis, place) -> {
          double[] column = points.column(axis);
          Axis along = axisOf(whole(), axis);
          for (int i = 0; i < valid.length; i++) {
            valid[i] &= along.snap(column[i]) == place;
          }
        });
    return valid;
  }

  @Override
  public Optional<Points> enumerate(int most) {
    return slice.enumerate(most);
  }

  @Override
  public Points neighbours(double[] x) {
    return slice.neighbours(x);
  }

  @Override
  public double[] descend(SmoothFunction function, double[] start, BoundedQuasiNewton search) {
    return slice.descend(
        flatAlong(places.keySet(), function), slice.nearest(start).orElse(start), search);
  }

  @Override
  public Optional<double[]> nearest(double[] x) {
    return slice.nearest(x);
  }

  @Override
  public Points spread(int count, long seed) {
    return slice.spread(count, seed);
  }

  // Under a joint prior the free axes follow their marginal, and not their conditional.
  @Override
  public Points samplePrior(int count, long seed) {
    Points points = slice.samplePrior(count, seed);
    places.forEach((axis, place) -> Arrays.fill(points.column(axis), place));
    return points;
  }
}
