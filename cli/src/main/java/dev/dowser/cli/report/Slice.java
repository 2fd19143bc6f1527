package dev.dowser.cli.report;

import dev.dowser.cli.text.Descriptions;
import dev.dowser.core.Parameter;
import dev.dowser.core.Point;
import dev.dowser.core.Space;
import dev.dowser.core.model.Model;
import dev.dowser.core.numerics.Points;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/** Lines and planes through one point of a space, with the axes on which to show them. */
final class Slice {
  // Grid nodes along an axis: more draw smoother contours, at a quadratic cost in time and size.
  static final int NODES = 49;

  private final Space space;
  private final double[] centre;

  Slice(Space space, Point centre) {
    this.space = space;
    this.centre = space.encode(centre);
  }

  Point centre() {
    return space.decode(centre);
  }

  /** The whole range of a parameter that can vary. */
  static Axis axis(Space space, int index) {
    Parameter parameter = space.varying().get(index);
    if (parameter instanceof Parameter.Choice choice) {
      return Axis.choices(
          choice.name(), choice.choices().stream().map(Descriptions::ofChoice).toList());
    }
    Parameter.Range range = (Parameter.Range) parameter;
    Axis.Scale scale =
        range.isLogScale()
            ? Axis.Scale.LOG
            : range.isInteger() ? Axis.Scale.WHOLE : Axis.Scale.LINEAR;
    double[] corner = new double[space.varying().size()];
    corner[index] = 1;
    return Axis.of(range.name(), scale)
        .between(range.low(), space.decode(corner).real(range.name()));
  }

  /** A point's place on a parameter's {@link #axis}. */
  static double place(Space space, int index, Point point) {
    Parameter parameter = space.varying().get(index);
    return parameter instanceof Parameter.Choice choice
        ? choice.choices().indexOf(point.values().get(choice.name()))
        : point.real(parameter.name());
  }

  /** Points that differ from the centre in one parameter alone, each of its values once. */
  List<Point> line(int index) {
    return along(index, centre.length == 1 ? 4 * NODES : NODES).stream().distinct().toList();
  }

  /** A grid of the unit cube over two parameters' axes, the first running fastest. */
  Points plane(int horizontal, int vertical) {
    List<double[]> columns = along(horizontal, NODES).stream().map(space::encode).toList();
    List<double[]> grid = new ArrayList<>();
    for (Point row : along(vertical, NODES)) {
      double height = space.encode(row)[vertical];
      for (double[] column : columns) {
        double[] x = column.clone();
        x[vertical] = height;
        grid.add(x);
      }
    }
    return Points.of(centre.length, grid);
  }

  /** How far the model's output moves along one parameter's line. */
  double outputRange(Model model, int index) {
    DoubleSummaryStatistics span =
        Arrays.stream(model.means(encoded(line(index))))
            .map(model.observations().scale()::toOutput)
            .summaryStatistics();
    return span.getMax() - span.getMin();
  }

  Points encoded(List<Point> points) {
    return Points.of(centre.length, points.stream().map(space::encode).toList());
  }

  /** From 1 for a place in the unit cube that lies on the slice, to 0 for one far from it. */
  double proximity(double[] x, int... free) {
    double[] projected = x.clone();
    Arrays.stream(free).forEach(index -> projected[index] = centre[index]);
    double distance = space.domain().squaredDistance(projected, centre);
    return Math.exp(-30 * distance / Math.max(1, centre.length - free.length));
  }

  // A stepped parameter's axis runs from its first value to its last, inside the unit interval.
  private List<Point> along(int index, int nodes) {
    boolean choice = space.domain().isCategorical(index);
    double from = choice ? 0 : space.encode(moved(index, 0))[index];
    double to = choice ? 1 : space.encode(moved(index, 1))[index];
    List<Point> points = new ArrayList<>();
    for (int node = 0; node < nodes; node++) {
      points.add(moved(index, from + (to - from) * node / (nodes - 1)));
    }
    return points;
  }

  private Point moved(int index, double unit) {
    double[] x = centre.clone();
    x[index] = unit;
    return space.decode(x);
  }
}
