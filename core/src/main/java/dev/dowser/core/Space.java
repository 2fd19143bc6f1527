package dev.dowser.core;

import dev.dowser.core.axis.Axis;
import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.core.prior.IndependentPrior;
import dev.dowser.core.task.Domain;
import dev.dowser.core.task.InputPrior;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The parameters of a simulator, in order, and their map onto the unit cube. */
public final class Space {
  private final List<Parameter> parameters;
  private final List<Parameter> varying;
  private final List<Axis> axes;
  private final Domain domain;
  private final List<JointPrior> jointPriors;

  private Space(List<Parameter> parameters, List<JointPrior> jointPriors) {
    this.jointPriors = List.copyOf(jointPriors);
    this.parameters = List.copyOf(parameters);
    varying = parameters.stream().filter(parameter -> !parameter.isFixed()).toList();
    if (varying.isEmpty()) {
      throw new InvalidInputException(
          "parameters", "give at least one parameter that can vary, with low below high");
    }
    axes = varying.stream().map(Parameter::axis).toList();
    InputPrior marginals =
        new IndependentPrior(axes, varying.stream().map(Parameter::marginal).toList());
    domain = new UnitCube(axes, JointPrior.combine(jointPriors, varying, marginals));
  }

  /** Starts an empty space. */
  public static Builder builder() {
    return new Builder();
  }

  /** Every parameter, in the order declared. */
  public List<Parameter> parameters() {
    return parameters;
  }

  /** The parameters' names, in the order declared. */
  public List<String> names() {
    return parameters.stream().map(Parameter::name).toList();
  }

  /** The parameters that can vary: one for each axis of the {@link #domain}. */
  public List<Parameter> varying() {
    return varying;
  }

  /** The priors that several parameters share. */
  public List<JointPrior> jointPriors() {
    return jointPriors;
  }

  /** This space as models and strategies see it. */
  public Domain domain() {
    return domain;
  }

  /**
   * The point with these values, matched by name. They may lie outside the bounds, and a fixed
   * parameter may be left out.
   *
   * @throws InvalidInputException if a name is missing or unknown, or a value is of the wrong kind
   */
  public Point point(Map<String, ?> values) {
    List<String> names = names();
    for (String name : values.keySet()) {
      if (!names.contains(name)) {
        throw InvalidInputException.unknown("parameter", name, names);
      }
    }
    Map<String, Object> ordered = new LinkedHashMap<>();
    for (Parameter parameter : parameters) {
      Object value = values.get(parameter.name());
      if (value == null && !parameter.isFixed()) {
        throw new InvalidInputException("no value is given for the parameter " + parameter.name());
      }
      ordered.put(
          parameter.name(),
          value == null ? parameter.axis().decode(0) : parameter.canonical(value));
    }
    return new Point(ordered);
  }

  /** Whether a point is within every bound. */
  public boolean contains(Point point) {
    return parameters.stream().allMatch(each -> each.contains(point.value(each.name())));
  }

  /** A point's place in the unit cube, or outside it if the point is outside the bounds. */
  public double[] encode(Point point) {
    double[] x = new double[axes.size()];
    for (int axis = 0; axis < x.length; axis++) {
      x[axis] = axes.get(axis).encode(point.value(varying.get(axis).name()));
    }
    return x;
  }

  /** The point at a place in the unit cube, never outside the bounds. */
  public Point decode(double[] x) {
    Map<String, Object> values = new LinkedHashMap<>();
    int axis = 0;
    for (Parameter parameter : parameters) {
      if (axis < varying.size() && varying.get(axis).equals(parameter)) {
        values.put(parameter.name(), parameter.canonical(axes.get(axis).decode(x[axis])));
        axis++;
      } else {
        values.put(parameter.name(), parameter.axis().decode(0));
      }
    }
    return new Point(values);
  }

  /** Collects parameters. */
  public static final class Builder {
    private final List<Parameter> parameters = new ArrayList<>();
    private final List<JointPrior> jointPriors = new ArrayList<>();

    private Builder() {}

    /** Adds a real parameter with a uniform prior. */
    public Builder real(String name, double low, double high) {
      return add(Parameter.real(name, low, high));
    }

    /** Adds a real parameter with a prior. */
    public Builder real(String name, double low, double high, Prior prior) {
      return add(Parameter.real(name, low, high).prior(prior));
    }

    /** Adds a real parameter on a log scale. */
    public Builder log(String name, double low, double high) {
      return add(Parameter.real(name, low, high).logScale());
    }

    /** Adds an integer parameter; both bounds are inclusive. */
    public Builder integer(String name, int low, int high) {
      return add(Parameter.integer(name, low, high));
    }

    /** Adds a parameter with unordered values. */
    public Builder choice(String name, String... choices) {
      return add(Parameter.choice(name, List.of(choices)));
    }

    /** Adds any parameter. */
    public Builder add(Parameter parameter) {
      if (parameters.stream().anyMatch(other -> other.name().equals(parameter.name()))) {
        throw parameter.fault("", "is declared twice; rename or remove one");
      }
      parameters.add(parameter);
      return this;
    }

    /** Gives some parameters, which have no prior of their own, a prior that they share. */
    public Builder prior(JointPrior joint) {
      jointPriors.add(joint);
      return this;
    }

    /** The space. */
    public Space build() {
      return new Space(parameters, jointPriors);
    }
  }
}
