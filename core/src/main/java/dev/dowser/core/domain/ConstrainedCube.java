package dev.dowser.core.domain;

import dev.dowser.core.numerics.BoundedQuasiNewton;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.numerics.SmoothFunction;
import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.core.task.Domain;
import dev.dowser.core.task.InputPrior;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The part of a unit cube that obeys some constraints. */
public final class ConstrainedCube implements Domain {
  private final UnitCube cube;
  private final List<CubeConstraint> constraints;
  private final Region region;
  private final RegionSampler even;
  private final RegionSampler byPrior;

  /**
   * Finds a first valid point.
   *
   * @throws InvalidInputException if there seems to be none
   */
  public ConstrainedCube(UnitCube cube, List<CubeConstraint> constraints) {
    this.cube = cube;
    this.constraints = constraints;
    region = new Region(cube, constraints);
    if (region.find(1).isEmpty()) {
      throw impossible();
    }
    even = new RegionSampler(region, ontoEquations(cube::spread), x -> 0);
    byPrior =
        prior().isUniform()
            ? even
            : new RegionSampler(
                region,
                ontoEquations(cube::samplePrior),
                x -> prior().logDensity(x, new double[x.length]));
  }

  Layout layout() {
    return new Layout(cube, constraints);
  }

  @Override
  public int dimension() {
    return cube.dimension();
  }

  @Override
  public long levels(int axis) {
    return cube.levels(axis);
  }

  @Override
  public boolean isCategorical(int axis) {
    return cube.isCategorical(axis);
  }

  @Override
  public double squaredDistance(double[] a, double[] b) {
    return cube.squaredDistance(a, b);
  }

  @Override
  public InputPrior prior() {
    return cube.prior();
  }

  @Override
  public boolean isConstrained() {
    return true;
  }

  @Override
  public boolean[] areValid(Points points) {
    boolean[] valid = cube.areValid(points);
    IntStream.range(0, valid.length)
        .forEach(i -> valid[i] = valid[i] && region.holds(cube.rounded(points.row(i))));
    return valid;
  }

  @Override
  public Optional<Points> enumerate(int most) {
    return region.everyPoint().filter(points -> points.size() <= most);
  }

  @Override
  public Points neighbours(double[] x) {
    // With an equation no single move stays valid, so the other axes make up for it.
    List<double[]> moved =
        cube.neighbours(x).rows().stream().flatMap(each -> nearest(each).stream()).toList();
    return Points.of(dimension(), moved);
  }

  @Override
  public double[] descend(SmoothFunction function, double[] start, BoundedQuasiNewton search) {
    double[] unused = new double[start.length];
    return nearest(new AugmentedLagrangian(cube, constraints, function, start).minimize(search))
        .filter(end -> function.value(end, unused) <= function.value(start, unused))
        .orElse(start);
  }

  @Override
  public Optional<double[]> nearest(double[] x) {
    return cube.nearest(x).flatMap(region::nearest);
  }

  @Override
  public Points spread(int count, long seed) {
    return even.sample(count, seed);
  }

  @Override
  public Points samplePrior(int count, long seed) {
    return byPrior.sample(count, seed);
  }

  // Rejection would keep only the branches in which an equation is waived.
  private RegionSampler.Source ontoEquations(RegionSampler.Source source) {
    if (constraints.stream()
        .noneMatch(each -> each.isEquality() && !each.source().conditionalNames().isEmpty())) {
      return source;
    }
    return (count, seed) ->
        Points.of(
            dimension(),
            source.draw(count, seed).rows().stream()
                .map(x -> region.project(x).orElse(x))
                .toList());
  }

  private InvalidInputException impossible() {
    for (CubeConstraint each : constraints) {
      if (constraints.size() == 1 || new Region(cube, List.of(each)).find(1).isEmpty()) {
        return each.source()
            .fault(
                "no point within the bounds was found to obey it; loosen it, or widen the bounds");
      }
    }
    List<String> texts = constraints.stream().map(c -> c.source().toString()).distinct().toList();
    return new InvalidInputException(
        "constraints",
        "no point within the bounds was found to obey all of " + texts + " at once; loosen one");
  }
}
