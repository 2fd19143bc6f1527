package dev.dowser.core.design;

import dev.dowser.core.Parameter;
import dev.dowser.core.Space;
import dev.dowser.core.axis.Axis;
import dev.dowser.core.axis.DiscreteAxis;
import dev.dowser.core.axis.Interval;
import dev.dowser.core.constraint.Constraint;
import dev.dowser.core.domain.Subdomain;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.numerics.StandardNormal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Takes a design and a scenario to the inputs that the simulator gets. A design is a place in the
 * unit cube of {@link #designs}, and a run is one in that of {@link #runs}.
 */
public final class RunMap {
  // Scores are clipped here, as Φ rounds to 1 soon after.
  private static final double LARGEST_SCORE = 8;

  private final Space designs;
  private final Map<String, Scatter> scatter;
  private final Optional<Space> uncertain;
  private final Space runs;
  private final List<Source> sources = new ArrayList<>();
  private final int dimension;

  /**
   * Where one axis of a run comes from.
   *
   * @param designAxis the axis of the design, or -1 if it is uncertain or fixed
   * @param score the axis of the scenario, or -1 if it is just as chosen
   * @param scatter null unless it has one
   */
  private record Source(int designAxis, int score, @Nullable Scatter scatter) {}

  RunMap(Space designs, Map<String, Scatter> scatter, Optional<Space> uncertain, Space runs) {
    this.designs = designs;
    this.scatter = scatter;
    this.uncertain = uncertain;
    this.runs = runs;
    List<String> chosen = designs.varying().stream().map(Parameter::name).toList();
    int scores = 0;
    for (Parameter each : runs.varying()) {
      int designAxis = chosen.indexOf(each.name());
      Scatter own = scatter.get(each.name());
      sources.add(new Source(designAxis, own == null && designAxis >= 0 ? -1 : scores++, own));
    }
    dimension = scores;
  }

  /** What the designer chooses, with the plain constraints. */
  public Space designs() {
    return designs;
  }

  /** Whether an equation ties some of the chosen parameters together. */
  public boolean hasEquation() {
    return designs.constraints().stream()
        .flatMap(text -> Constraint.parse(text, designs.names()).stream())
        .anyMatch(Constraint::isEquality);
  }

  /** The scatter of those that have one, by name. */
  public Map<String, Scatter> scatter() {
    return Collections.unmodifiableMap(scatter);
  }

  /** What nobody chooses. */
  public Optional<Space> uncertain() {
    return uncertain;
  }

  /** What the simulator gets: each parameter as built, then the uncertain inputs. */
  public Space runs() {
    return runs;
  }

  /** The number of scores in a scenario. */
  public int dimension() {
    return dimension;
  }

  /** The scenarios with these independent standard normal scores. */
  public Scenarios scenarios(Points scores) {
    double[][] values = new double[dimension][];
    Arrays.setAll(values, scores::column);
    if (uncertain.isPresent()) {
      double[][] uniform = new double[dimension - scatter.size()][scores.size()];
      for (int axis = 0; axis < uniform.length; axis++) {
        double[] z = values[scatter.size() + axis];
        Arrays.setAll(
            uniform[axis],
            i -> StandardNormal.cdf(Math.max(-LARGEST_SCORE, Math.min(LARGEST_SCORE, z[i]))));
      }
      Points places = uncertain.get().domain().prior().fromUniform(Points.ofColumns(uniform));
      for (int axis = 0; axis < uniform.length; axis++) {
        values[scatter.size() + axis] = places.column(axis);
      }
    }
    return new Scenarios(scores, Points.ofColumns(values));
  }

  /** The one scenario in which every score is 0. */
  public Scenarios nominal() {
    return scenarios(Points.of(new double[dimension]));
  }

  /** The run of one design in each scenario. */
  public Points runs(double[] design, Scenarios scenarios) {
    return runs(List.of(design), scenarios);
  }

  /**
   * The runs of all designs in the first scenario, then in the second, and so on. A design may lie
   * between the values of an ordered axis.
   */
  public Points runs(List<double[]> chosen, Scenarios scenarios) {
    return runs(chosen, scenarios.values());
  }

  private Points runs(List<double[]> chosen, Points scenarios) {
    int count = chosen.size();
    double[][] columns = new double[sources.size()][count * scenarios.size()];
    for (int axis = 0; axis < columns.length; axis++) {
      Source source = sources.get(axis);
      Scatter own = source.scatter;
      Interval interval = own == null ? null : intervalOf(axis);
      for (int k = 0; k < count; k++) {
        double value = own == null ? 0 : chosenValue(axis, chosen.get(k));
        for (int i = 0; i < scenarios.size(); i++) {
          double drawn =
              source.score < 0
                  ? chosen.get(k)[source.designAxis]
                  : scenarios.column(source.score)[i];
          columns[axis][i * count + k] =
              own == null || interval == null
                  ? drawn
                  : interval.fraction(
                      Math.max(
                          interval.low(),
                          Math.min(interval.high(), value + own.sdAt(value) * drawn)));
        }
      }
    }
    return Points.ofColumns(columns);
  }

  /**
   * The runs of one design, from points that follow the prior of {@link #runs}. Their uncertain
   * inputs are kept, and each uniform axis of a parameter with scatter gives its score.
   */
  public Points moved(double[] design, Points drawn) {
    double[][] values = new double[dimension][];
    for (int axis = 0; axis < sources.size(); axis++) {
      Source source = sources.get(axis);
      if (source.score >= 0) {
        values[source.score] =
            source.scatter == null
                ? drawn.column(axis)
                : Arrays.stream(drawn.column(axis)).map(StandardNormal::quantile).toArray();
      }
    }
    return runs(List.of(design), Points.ofColumns(values));
  }

  /** A valid design close to a run's values, if one is found. */
  public Optional<double[]> designNear(double[] run) {
    double[] design = new double[designs.varying().size()];
    for (int axis = 0; axis < run.length; axis++) {
      Source source = sources.get(axis);
      if (source.designAxis >= 0) {
        design[source.designAxis] =
            source.scatter == null
                ? run[axis]
                : placeNear(source.designAxis, intervalOf(axis).at(run[axis]));
      }
    }
    return designs.domain().nearest(design);
  }

  private double placeNear(int designAxis, double value) {
    Axis along = Subdomain.axisOf(designs.domain(), designAxis);
    if (designs.varying().get(designAxis) instanceof Parameter.Choice choice) {
      return along.encode(
          Collections.min(
              choice.choices(),
              Comparator.comparingDouble(each -> Math.abs(number(each) - value))));
    }
    return along.encode(value);
  }

  private Interval intervalOf(int axis) {
    Parameter.Range range = (Parameter.Range) runs.varying().get(axis);
    return new Interval(range.low(), range.high(), range.isLogScale());
  }

  // Between two values of an ordered axis it is interpolated, so that a search sees a slope.
  private double chosenValue(int axis, double[] design) {
    int designAxis = sources.get(axis).designAxis;
    if (designAxis < 0) {
      return designs.decode(design).real(runs.varying().get(axis).name());
    }
    Axis along = Subdomain.axisOf(designs.domain(), designAxis);
    double u = design[designAxis];
    double value = number(along.decode(u));
    if (along instanceof DiscreteAxis steps && !designs.domain().isCategorical(designAxis)) {
      long index = steps.indexAt(u);
      double here = steps.placeOf(index);
      long next = index + (u > here ? 1 : -1);
      if (u != here && next >= 0 && next < steps.levels()) {
        double there = steps.placeOf(next);
        return value + (number(along.decode(there)) - value) * (u - here) / (there - here);
      }
    }
    return value;
  }

  private static double number(Object value) {
    return ((Number) value).doubleValue();
  }
}
