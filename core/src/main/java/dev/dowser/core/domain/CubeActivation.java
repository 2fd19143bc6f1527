package dev.dowser.core.domain;

import dev.dowser.core.axis.Axis;
import dev.dowser.core.constraint.Activation;
import dev.dowser.core.constraint.Constraint;
import dev.dowser.core.numerics.Points;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Which parameters are active, as a function on the unit cube. */
public final class CubeActivation {
  private final Activation activation;
  private final List<Axis> axes;
  private final List<String> axisNames;
  private final Map<String, Object> fixed;
  private final int[] axisOfParameter;
  private final double[] inactivePlaces;

  /** Binds each parameter to the axis of its name, or else to a fixed value. */
  public CubeActivation(
      Activation activation, List<Axis> axes, List<String> axisNames, Map<String, Object> fixed) {
    this.activation = activation;
    this.axes = axes;
    this.axisNames = axisNames;
    this.fixed = fixed;
    axisOfParameter = new int[activation.names().size()];
    Arrays.fill(axisOfParameter, -1);
    for (int axis = 0; axis < axisNames.size(); axis++) {
      axisOfParameter[activation.indexOf(axisNames.get(axis))] = axis;
    }
    inactivePlaces = axes.stream().mapToDouble(CubeActivation::inactivePlace).toArray();
  }

  private CubeActivation(CubeActivation other, List<Axis> axes) {
    activation = other.activation;
    this.axes = axes;
    axisNames = other.axisNames;
    fixed = other.fixed;
    axisOfParameter = other.axisOfParameter;
    inactivePlaces = other.inactivePlaces;
  }

  /** Where an axis stays while it is inactive: in the middle, which favours none of its values. */
  public static double inactivePlace(Axis axis) {
    return axis.snap(0.5);
  }

  /** A constraint on these axes. */
  public CubeConstraint bind(Constraint constraint) {
    return new CubeConstraint(constraint, this);
  }

  /** The same, where other axes stand for the same parameters. */
  CubeActivation on(List<Axis> others) {
    return new CubeActivation(this, others);
  }

  List<Axis> axes() {
    return axes;
  }

  Activation parameters() {
    return activation;
  }

  /** The axis of a parameter; negative if it is fixed, or is no parameter. */
  int axisOf(String name) {
    return axisNames.indexOf(name);
  }

  @Nullable Object fixedValue(String name) {
    return fixed.get(name);
  }

  /** Every axis, each after those that decide whether it is active. */
  int[] axesInOrder() {
    return IntStream.concat(
            IntStream.range(0, axisOfParameter.length)
                .filter(i -> activation.conditionOf(i).isEmpty()),
            activation.conditional())
        .map(parameter -> axisOfParameter[parameter])
        .filter(axis -> axis >= 0)
        .toArray();
  }

  boolean[] activeParameters(double[] x) {
    return activation.active(
        parameter -> {
          int axis = axisOfParameter[parameter];
          return axis < 0
              ? fixed.get(activation.names().get(parameter))
              : axes.get(axis).decode(x[axis]);
        });
  }

  boolean[] activeAxes(double[] x) {
    boolean[] byParameter = activeParameters(x);
    boolean[] active = new boolean[x.length];
    for (int parameter = 0; parameter < byParameter.length; parameter++) {
      if (axisOfParameter[parameter] >= 0) {
        active[axisOfParameter[parameter]] = byParameter[parameter];
      }
    }
    return active;
  }

  Points canonical(Points points) {
    return Points.of(points.dimension(), points.rows().stream().map(this::canonical).toList());
  }

  /** A copy of {@code x} with each inactive axis at its {@link #inactivePlace}. */
  double[] canonical(double[] x) {
    boolean[] active = activeAxes(x);
    double[] canonical = new double[x.length];
    Arrays.setAll(canonical, axis -> active[axis] ? x[axis] : inactivePlaces[axis]);
    return canonical;
  }
}
