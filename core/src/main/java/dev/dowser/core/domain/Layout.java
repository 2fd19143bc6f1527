package dev.dowser.core.domain;

import dev.dowser.core.axis.Axis;
import dev.dowser.core.axis.ListedAxis;
import dev.dowser.core.task.Domain;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A domain's axes and constraints, from which one with fewer values on some axes is made. */
record Layout(UnitCube cube, List<CubeConstraint> constraints) {
  /** Of a space's own domain. */
  static Layout of(Domain whole) {
    if (whole instanceof ConditionalDomain conditional) {
      return conditional.layout();
    }
    return whole instanceof ConstrainedCube constrained
        ? constrained.layout()
        : new Layout((UnitCube) whole, List.of());
  }

  Axis axis(int index) {
    return cube.axes().get(index);
  }

  /** With these axes in place of those at their indices. */
  Layout with(Map<Integer, ? extends Axis> replacements) {
    List<Axis> axes = new ArrayList<>(cube.axes());
    replacements.forEach(axes::set);
    return new Layout(
        new UnitCube(axes, cube.prior()), constraints.stream().map(each -> each.on(axes)).toList());
  }

  /** With these constraints too. */
  Layout plus(List<CubeConstraint> more) {
    return new Layout(cube, Stream.concat(constraints.stream(), more.stream()).toList());
  }

  /** With one value on an axis. */
  Layout holding(int index, Object value) {
    return with(Map.of(index, new ListedAxis(axis(index), List.of(value))));
  }

  /** Where no point obeys all the constraints: those that none obeys alone, or else all of them. */
  List<String> unmetConstraints() {
    List<CubeConstraint> alone =
        constraints.stream()
            .filter(each -> new Region(cube, List.of(each)).find(1).isEmpty())
            .toList();
    return (alone.isEmpty() ? constraints : alone)
        .stream().map(each -> each.source().toString()).distinct().toList();
  }

  Region region() {
    return new Region(cube, constraints);
  }
}
