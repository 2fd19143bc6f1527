package dev.dowser.core.domain;

import dev.dowser.core.collection.Lazy;
import dev.dowser.core.numerics.Points;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds points of a cube that obey constraints. The points that it is given are rounded. */
final class Region {
  private static final int LARGEST_LISTED = 1 << 17;
  private static final int PROJECTED = 512;
  private static final int PROBED = 1 << 14;

  private final UnitCube cube;
  private final Projection ontoAll;
  private final Projection ontoEquations;
  private final boolean hasEquation;
  private final Lazy<Optional<Points>> everyPoint;

  Region(UnitCube cube, List<CubeConstraint> constraints) {
    this.cube = cube;
    List<CubeConstraint> equations =
        constraints.stream().filter(CubeConstraint::isEquality).toList();
    hasEquation = !equations.isEmpty();
    ontoAll = new Projection(cube, constraints);
    ontoEquations = new Projection(cube, equations);
    everyPoint = new Lazy<>(() -> cube.enumerate(LARGEST_LISTED).map(this::within));
  }

  int dimension() {
    return cube.dimension();
  }

  boolean holds(double[] x) {
    return ontoAll.holds(x);
  }

  Optional<double[]> nearest(double[] x) {
    return ontoAll.from(x);
  }

  /** Those of the points that lie in this region. */
  Points within(Points points) {
    return points.select(
        IntStream.range(0, points.size()).filter(i -> holds(points.row(i))).toArray());
  }

  /** All of its points, if the cube is finite and small enough to go through. */
  Optional<Points> everyPoint() {
    return everyPoint.get();
  }

  /** The valid point that a sampler's proposal stands for, if it may go there. */
  Optional<double[]> project(double[] proposal) {
    if (!UnitCube.contains(proposal)) {
      return Optional.empty();
    }
    double[] x = cube.rounded(proposal);
    if (hasEquation) {
      x = cube.hasDiscreteAxis() ? ontoEquations.from(x).orElse(x) : ontoEquations.unbounded(x);
    }
    return UnitCube.contains(x) && holds(x) ? Optional.of(x) : Optional.empty();
  }

  /** Up to {@code count} of its points, the same ones at every call. */
  List<double[]> find(int count) {
    List<double[]> found = new ArrayList<>();
    for (double[] start : cube.spread(PROJECTED, 0).rows()) {
      nearest(start).ifPresent(found::add);
      if (found.size() == count) {
        return found;
      }
    }
    List<double[]> hit = everyPoint().orElseGet(() -> within(cube.spread(PROBED, 1))).rows();
    Collections.shuffle(hit, new Random(0));
    return Stream.concat(found.stream(), hit.stream()).limit(count).toList();
  }
}
