package dev.dowser.analysis.dynamics;

import dev.dowser.core.Parameter;
import dev.dowser.core.Space;
import dev.dowser.core.Study;
import dev.dowser.core.model.Model;
import dev.dowser.core.model.Moments;
import dev.dowser.core.model.OutputScale;
import dev.dowser.core.model.Predictions;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.numerics.Seeds;
import dev.dowser.core.numerics.StandardNormal;
import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.core.task.Event;
import dev.dowser.core.task.Goal;
import dev.dowser.density.WeightedPoints;
import dev.dowser.density.weighting.PriorSample;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The danger of any state of a dynamical system (Blanchard and Sapsis, 2021), read from a study
 * over its {@link PrincipalComponents} whose output is, say, the highest load within some horizon.
 * It keeps the model that the study had when the map was made, and is safe to use from any thread.
 */
public final class DangerMap {
  // More samples find smaller dangerous regions, and each costs a prediction.
  private static final int SAMPLES = 1 << 15;

  private final PrincipalComponents components;
  private final Space space;
  private final Model model;
  private final Event event;
  private final long seed;

  private DangerMap(Study study, PrincipalComponents components, Event event) {
    this.components = components;
    this.event = event;
    space = study.space();
    model = study.model();
    seed = Seeds.derive(study.task().seed(), "precursors");
    if (!space.varying().stream().map(Parameter::name).toList().equals(components.names())) {
      throw new InvalidInputException(
          "a danger map needs a study of %s alone, and this one has %s"
              .formatted(components.names(), space.names()));
    }
  }

  /**
   * The map for the study's event. If it has none, danger begins halfway from the median of the
   * outputs so far to the highest, or to the lowest if the study minimises.
   */
  public static DangerMap of(Study study, PrincipalComponents components) {
    Study snapshot = study.snapshot();
    return of(snapshot, components, study.task().event().orElseGet(() -> halfwayToWorst(snapshot)));
  }

  /** The map for any event. */
  public static DangerMap of(Study study, PrincipalComponents components, Event event) {
    return new DangerMap(study, components, event);
  }

  /** What counts as dangerous. */
  public Event event() {
    return event;
  }

  /** The danger of one whole state. It is quick enough to call on each state of a live stream. */
  public Danger at(double[] state) {
    double[] x = encode(state);
    Predictions prediction = model.predict(Points.of(x));
    Moments moments = new Moments(prediction.means()[0], prediction.variances()[0]);
    OutputScale scale = model.observations().scale();
    double gap = Math.abs(moments.mean() - scale.toModel(event.level()));
    double z = gap / Math.max(moments.sd(), Double.MIN_NORMAL);
    Moments output = scale.toOutput(moments);
    return new Danger(
        output.mean(),
        output.sd(),
        StandardNormal.cdf(isDangerous(moments.mean()) ? z : -z),
        Arrays.stream(x).allMatch(unit -> Math.abs(unit - 0.5) <= 0.5 + 1e-9));
  }

  /**
   * The precursors among recorded states, commonest first; none if no state is dangerous.
   *
   * @param clusters how many to form by k-means; if empty, one for each connected dangerous region
   */
  public List<Precursor> precursorsAmong(List<double[]> states, OptionalInt clusters) {
    if (states.isEmpty()) {
      return List.of();
    }
    Points points = Points.of(space.varying().size(), states.stream().map(this::encode).toList());
    return precursors(WeightedPoints.equally(points), states::get, clusters);
  }

  /**
   * As {@link #precursorsAmong}, over all states within the study's bounds, weighted by its prior.
   * This finds dangers that no recorded trajectory has met.
   */
  public List<Precursor> precursors(OptionalInt clusters) {
    WeightedPoints sample = PriorSample.draw(space.domain(), SAMPLES, seed);
    return precursors(
        sample, i -> components.state(space.decode(sample.points().row(i))), clusters);
  }

  private List<Precursor> precursors(
      WeightedPoints candidates, IntFunction<double[]> stateOf, OptionalInt clusters) {
    double[] means = model.means(candidates.points());
    int[] dangerous = IntStream.range(0, means.length).filter(i -> isDangerous(means[i])).toArray();
    Clustering clustering = new Clustering(candidates, dangerous, seed);
    List<int[]> groups =
        clusters.isPresent()
            ? clustering.kMeans(clusters.getAsInt())
            : clustering.connected(
                path -> Arrays.stream(model.means(path)).allMatch(this::isDangerous));
    List<Precursor> precursors = new ArrayList<>();
    for (int[] members : groups) {
      double[] state = stateOf.apply(clustering.representative(members));
      DoubleSummaryStatistics outputs =
          Arrays.stream(members)
              .mapToDouble(i -> model.observations().scale().toOutput(means[i]))
              .summaryStatistics();
      precursors.add(
          new Precursor(
              Arrays.stream(state).boxed().toList(),
              at(state),
              event.isAbove() ? outputs.getMax() : outputs.getMin(),
              Arrays.stream(members).mapToDouble(i -> candidates.weights()[i]).sum()
                  / candidates.total()));
    }
    precursors.sort(Comparator.comparingDouble(Precursor::share).reversed());
    return precursors;
  }

  private boolean isDangerous(double modelValue) {
    return event.holds(model.observations().scale().toOutput(modelValue));
  }

  private double[] encode(double[] state) {
    double[] coordinates = components.coordinates(state);
    Map<String, Double> values = new HashMap<>();
    List<Parameter> axes = space.varying();
    for (int i = 0; i < coordinates.length; i++) {
      values.put(axes.get(i).name(), coordinates[i]);
    }
    return space.encode(space.point(values));
  }

  private static Event halfwayToWorst(Study study) {
    double[] sorted = Arrays.stream(study.model().observations().outputs()).sorted().toArray();
    boolean above = study.task().goal() != Goal.MINIMIZE;
    return new Event(
        (sorted[sorted.length / 2] + sorted[above ? sorted.length - 1 : 0]) / 2, above);
  }
}
