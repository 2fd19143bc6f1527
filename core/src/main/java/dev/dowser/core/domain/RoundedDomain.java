package dev.dowser.core.domain;

import dev.dowser.core.axis.ListedAxis;
import dev.dowser.core.axis.RoundedAxis;
import dev.dowser.core.collection.Lazy;
import dev.dowser.core.numerics.BoundedQuasiNewton;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.numerics.SmoothFunction;
import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.core.task.Domain;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** The points of a domain that stay as they are when some axes are rounded. */
final class RoundedDomain extends Subdomain {
  // More probes find a rarer valid point, and take longer to refuse a domain that has none.
  private static final int PROBES = 256;

  private final Domain exact;
  private final Layout layout;
  private final Map<Integer, RoundedAxis> axes;
  private final Region region;
  private final Lazy<Optional<Points>> everyPoint;
  private final double[] anyPoint;

  /**
   * Rounds {@code axes} of the domain {@code exact}, which has this layout.
   *
   * @throws InvalidInputException if no rounded point is found to obey the constraints
   */
  RoundedDomain(Domain exact, Layout layout, Map<Integer, RoundedAxis> axes) {
    super(exact.whole());
    this.exact = exact;
    this.layout = layout;
    this.axes = new TreeMap<>(axes);
    region = layout.with(axes).region();
    everyPoint = new Lazy<>(this::list);
    anyPoint =
        exact.spread(PROBES, 0).rows().stream()
            .flatMap(x -> rounded(x).stream())
            .findFirst()
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        "constraints",
                        "no point was found to obey them once its values are rounded as the simulator gets them; give the formats more digits"));
  }

  @Override
  public boolean isConstrained() {
    return exact.isConstrained();
  }

  @Override
  public boolean[] areValid(Points points) {
    return exact.areValid(points);
  }

  @Override
  public Optional<Points> enumerate(int most) {
    return everyPoint.get().filter(points -> points.size() <= most);
  }

  @Override
  public Points neighbours(double[] x) {
    return Points.of(dimension(), roundedRows(exact.neighbours(x)));
  }

  // The second descent suits the other axes to the values that rounding gave.
  @Override
  public double[] descend(SmoothFunction function, double[] start, BoundedQuasiNewton search) {
    double[] end = rounded(exact.descend(function, start, search)).orElse(start);
    return axes.size() == dimension()
        ? end
        : rounded(exact.descend(flatAlong(axes.keySet(), function), end, search)).orElse(end);
  }

  @Override
  public Optional<double[]> nearest(double[] x) {
    return exact.nearest(x).flatMap(this::rounded);
  }

  @Override
  public Points spread(int count, long seed) {
    return allRounded(exact.spread(count, seed));
  }

  @Override
  public Points samplePrior(int count, long seed) {
    return allRounded(exact.samplePrior(count, seed));
  }

  /** As many points: those that cannot be rounded give way to copies of others. */
  private Points allRounded(Points points) {
    List<double[]> rows = new ArrayList<>(roundedRows(points));
    for (int i = 0; rows.size() < points.size(); i++) {
      rows.add(rows.isEmpty() ? anyPoint : rows.get(i));
    }
    return Points.of(dimension(), rows);
  }

  private List<double[]> roundedRows(Points points) {
    return points.rows().stream().flatMap(x -> rounded(x).stream()).toList();
  }

  private Optional<double[]> rounded(double[] x) {
    double[] snapped = x.clone();
    axes.forEach((index, axis) -> snapped[index] = axis.snap(x[index]));
    return region.holds(snapped) ? Optional.of(snapped) : roundedInTurn(x);
  }

  /** Rounds one axis after another, up or down, while those still free restore the constraints. */
  private Optional<double[]> roundedInTurn(double[] start) {
    Layout held = layout;
    double[] x = start;
    for (Map.Entry<Integer, RoundedAxis> entry : axes.entrySet()) {
      int index = entry.getKey();
      Layout next = held.holding(index, entry.getValue().decode(x[index]));
      Optional<double[]> moved = projected(next, x);
      if (moved.isEmpty()) {
        Optional<Object> other = entry.getValue().secondNearest(x[index]);
        if (other.isPresent()) {
          next = held.holding(index, other.get());
          moved = projected(next, x);
        }
      }
      if (moved.isEmpty()) {
        return moved;
      }
      held = next;
      x = moved.get();
    }
    return Optional.of(x);
  }

  private static Optional<double[]> projected(Layout onto, double[] x) {
    return onto.region().nearest(onto.cube().rounded(x));
  }

  private Optional<Points> list() {
    Map<Integer, ListedAxis> listed = new HashMap<>();
    for (int index = 0; index < dimension(); index++) {
      RoundedAxis axis = axes.get(index);
      Optional<ListedAxis> few = axis == null ? Optional.empty() : axis.listed();
      if (few.isPresent()) {
        listed.put(index, few.get());
      } else if (axis != null || layout.axis(index).levels() == 0) {
        return Optional.empty();
      }
    }
    return layout.with(listed).region().everyPoint();
  }
}
