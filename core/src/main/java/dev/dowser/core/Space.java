package dev.dowser.core;

import dev.dowser.core.axis.Axis;
import dev.dowser.core.constraint.Activation;
import dev.dowser.core.constraint.Constraint;
import dev.dowser.core.constraint.ConstraintReader;
import dev.dowser.core.domain.ConditionalDomain;
import dev.dowser.core.domain.ConstrainedCube;
import dev.dowser.core.domain.CubeActivation;
import dev.dowser.core.domain.CubeConstraint;
import dev.dowser.core.domain.UnitCube;
import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.core.task.Domain;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** The parameters of a simulator, in order, and their map onto the unit cube. */
public final class Space {
  private static final int MOST_PARAMETERS = 1000;

  private final List<Parameter> parameters;
  private final Set<String> names;
  private final List<Constraint> constraints;
  private final Map<String, Object> fixed = new HashMap<>();
  private final List<Parameter> varying;
  private final List<Axis> axes;
  private final Activation activation;
  private final Domain domain;
  private final List<JointPrior> jointPriors;

  private Space(
      List<Parameter> declared, List<JointPrior> jointPriors, List<Constraint> constraints) {
    this.constraints = List.copyOf(constraints);
    this.jointPriors = List.copyOf(jointPriors);
    parameters = declared.stream().map(each -> JointPrior.bounded(each, jointPriors)).toList();
    names = new HashSet<>(names());
    parameters.stream()
        .filter(Parameter::isFixed)
        .forEach(each -> fixed.put(each.name(), each.axis().decode(0)));
    varying = parameters.stream().filter(parameter -> !parameter.isFixed()).toList();
    if (varying.isEmpty()) {
      throw new InvalidInputException(
          "parameters", "give at least one parameter that can vary, with low below high");
    }
    axes = varying.stream().map(Parameter::axis).toList();
    UnitCube cube =
        new UnitCube(axes, JointPrior.combine(jointPriors, varying, axes, fixed.keySet()));
    List<String> axisNames = varying.stream().map(Parameter::name).toList();
    activation = new Activation(names(), conditions(parameters), constraintReader(parameters));
    CubeActivation onAxes = new CubeActivation(activation, axes, axisNames, fixed);
    List<CubeConstraint> onCube = constraints.stream().map(onAxes::bind).toList();
    Domain valid = onCube.isEmpty() ? cube : new ConstrainedCube(cube, onCube);
    domain = activation.isConditional() ? new ConditionalDomain(valid, onAxes) : valid;
  }

  private static Map<String, String> conditions(List<Parameter> parameters) {
    Map<String, String> conditions = new LinkedHashMap<>();
    for (Parameter each : parameters) {
      if (each.condition().isEmpty() && each.otherwise().isPresent()) {
        throw each.fault(
            "otherwise", "applies only to a parameter with `when`; add that, or remove it");
      }
      each.condition().ifPresent(text -> conditions.put(each.name(), text));
    }
    return conditions;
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
  List<JointPrior> jointPriors() {
    return jointPriors;
  }

  /** This space as models and strategies see it. */
  public Domain domain() {
    return domain;
  }

  /**
   * The point with these values, matched by name. They may lie outside the bounds, and a fixed
   * parameter may be left out. So may an inactive one, and a value that is given for it is dropped.
   *
   * @throws InvalidInputException if a name is missing or unknown, or a value is of the wrong kind
   */
  public Point point(Map<String, ?> values) {
    for (String name : values.keySet()) {
      if (!names.contains(name)) {
        throw InvalidInputException.unknown("parameter", name, names());
      }
    }
    return pointOf(index -> canonical(parameters.get(index), values));
  }

  private Object canonical(Parameter parameter, Map<String, ?> values) {
    Object value = values.get(parameter.name());
    if (value == null && !parameter.isFixed()) {
      throw new InvalidInputException(
          "no value is given for the parameter "
              + parameter.name()
              + parameter.condition().map(text -> ", which is active when " + text).orElse(""));
    }
    return value == null
        ? Objects.requireNonNull(fixed.get(parameter.name()))
        : parameter.canonical(value);
  }

  // Asks only for the values of active parameters, by their index.
  private Point pointOf(IntFunction<Object> values) {
    boolean[] active = activation.active(values);
    Map<String, Object> all = new LinkedHashMap<>();
    for (int index = 0; index < active.length; index++) {
      all.put(
          parameters.get(index).name(), active[index] ? values.apply(index) : Activation.INACTIVE);
    }
    return new Point(all);
  }

  /** Whether a point is within every bound, and obeys the constraints on parameters. */
  public boolean contains(Point point) {
    return parameters.stream()
            .allMatch(each -> !point.has(each.name()) || each.contains(point.value(each.name())))
        && constraints.stream().allMatch(each -> each.holds(each.read(point.values()::get)));
  }

  /** The constraints on parameters, as they were written. */
  public List<String> constraints() {
    return constraints.stream().map(Constraint::toString).distinct().toList();
  }

  List<Constraint> parsedConstraints() {
    return constraints;
  }

  static ConstraintReader constraintReader(List<Parameter> parameters) {
    Map<String, List<Object>> choices = new LinkedHashMap<>();
    for (Parameter each : parameters) {
      choices.put(
          each.name(), each instanceof Parameter.Choice choice ? choice.choices() : List.of());
    }
    return new ConstraintReader(choices, conditions(parameters).keySet());
  }

  Space constrained(List<Constraint> more) {
    return more.isEmpty()
        ? this
        : new Space(
            parameters, jointPriors, Stream.concat(constraints.stream(), more.stream()).toList());
  }

  /**
   * A point's place in the unit cube, or outside it if the point is outside the bounds. An inactive
   * parameter is in the middle of its axis.
   */
  public double[] encode(Point point) {
    double[] x = new double[axes.size()];
    for (int axis = 0; axis < x.length; axis++) {
      String name = varying.get(axis).name();
      x[axis] =
          point.has(name)
              ? axes.get(axis).encode(point.value(name))
              : CubeActivation.inactivePlace(axes.get(axis));
    }
    return x;
  }

  /** The point at a place in the unit cube, never outside the bounds. */
  public Point decode(double[] x) {
    List<Object> values = new ArrayList<>(parameters.size());
    int axis = 0;
    for (Parameter parameter : parameters) {
      if (axis < varying.size() && varying.get(axis).equals(parameter)) {
        values.add(parameter.canonical(axes.get(axis).decode(x[axis])));
        axis++;
      } else {
        values.add(Objects.requireNonNull(fixed.get(parameter.name())));
      }
    }
    return pointOf(values::get);
  }

  /** Collects parameters. */
  public static final class Builder {
    private final List<Parameter> parameters = new ArrayList<>();
    private final List<JointPrior> jointPriors = new ArrayList<>();
    private final List<String> constraints = new ArrayList<>();

    private Builder() {}

    /** Adds a real parameter with a uniform prior. */
    public Builder real(String name, double low, double high) {
      return add(Parameter.real(name, low, high));
    }

    /** Adds a real parameter with a prior. */
    public Builder real(String name, double low, double high, Prior prior) {
      return add(Parameter.real(name, low, high).prior(prior));
    }

    /** Adds a real parameter with a prior and {@link Parameter#real(String) no bounds}. */
    public Builder real(String name, Prior prior) {
      return add(Parameter.real(name).prior(prior));
    }

    /** Adds a real parameter with no bounds, which a joint {@link #prior} is to cover. */
    public Builder real(String name) {
      return add(Parameter.real(name));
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

    /** Adds a parameter with {@linkplain Parameter#ordered ordered} values: numbers or text. */
    public Builder ordered(String name, Object... choices) {
      return add(Parameter.ordered(name, List.of(choices)));
    }

    /** Makes the parameter added last {@linkplain Parameter#when conditional}. */
    public Builder when(String condition) {
      if (parameters.isEmpty()) {
        throw new InvalidInputException("when", "follows no parameter; add one before it");
      }
      int last = parameters.size() - 1;
      parameters.set(last, parameters.get(last).when(condition));
      return this;
    }

    /** Adds any parameter. */
    public Builder add(Parameter parameter) {
      if (parameters.stream().anyMatch(other -> other.name().equals(parameter.name()))) {
        throw parameter.fault("", "is declared twice; rename or remove one");
      }
      if (parameters.size() == MOST_PARAMETERS) {
        throw new InvalidInputException(
            "parameters",
            "there are more than " + MOST_PARAMETERS + "; leave out those that matter least");
      }
      parameters.add(parameter);
      return this;
    }

    /**
     * Joins the priors of some parameters by a copula, or gives them one prior in place of their
     * own.
     */
    public Builder prior(JointPrior joint) {
      jointPriors.add(joint);
      return this;
    }

    /**
     * Adds a condition that every point suggested obeys, such as {@code "a + b <= 1"}, {@code "a +
     * b + c == 1"} or {@code "solver != 'cg' or n <= 5"}. The prior is cut to it. It does not apply
     * where a parameter that it reads is inactive.
     */
    public Builder constraint(String condition) {
      constraints.add(condition);
      return this;
    }

    /**
     * The space.
     *
     * @throws InvalidInputException if a condition or a constraint cannot be read, or no point is
     *     left
     */
    public Space build() {
      ConstraintReader reader = constraintReader(parameters);
      List<Constraint> read = reader.read(constraints);
      read.forEach(
          each -> reader.requireParameters(each, "a constraint on an output belongs to the study"));
      return new Space(parameters, jointPriors, read);
    }
  }
}
