package dev.dowser.analysis;

import dev.dowser.core.Study;
import dev.dowser.core.collection.WeakCache;
import dev.dowser.core.model.Observations;
import dev.dowser.core.numerics.Seeds;
import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.core.system.MarginModel;
import dev.dowser.core.task.Event;
import dev.dowser.sampling.tail.LimitState;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * The probability of failure: that the output, without its noise, passes a level when the inputs
 * follow their priors. Each sample path of the model has a probability of its own, found by
 * importance sampling. The answer is the median of these, and the interval holds 95% of them, with
 * the sampling error added. It is widened if the latest results strayed from what was predicted
 * before they ran. If all results lie on one side of the level and give the model no lead, the
 * interval also spans as much of the prior as they may have missed.
 */
public final class EventProbability {
  // These only decide whether the event or its complement is the rarer.
  private static final int PILOT_POINTS = 512;

  // By snapshot. The answer, its warnings and the test of its precision all ask for it.
  private static final WeakCache<Study, EventProbability> OF_STATED_EVENT = new WeakCache<>();

  private final Event event;
  private final Estimate estimate;

  private final double widening;

  private EventProbability(Event event, Estimate estimate, double widening) {
    this.event = event;
    this.estimate = estimate;
    this.widening = widening;
  }

  /**
   * The probability of the event that the study states.
   *
   * @throws InvalidInputException if it states none
   */
  public static EventProbability of(Study study) {
    Optional<String> condition = study.task().eventCondition();
    if (condition.isPresent()) {
      return of(study.limitState(condition.get()));
    }
    return of(
        study,
        study
            .task()
            .event()
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        "the study states no event; set event, above or below")));
  }

  /** The probability of any event, though the trials serve best for the one that was stated. */
  public static EventProbability of(Study study, Event event) {
    Study snapshot = study.snapshot();
    return snapshot.task().event().equals(Optional.of(event))
        ? OF_STATED_EVENT.get(snapshot, () -> estimate(snapshot, event))
        : estimate(snapshot, event);
  }

  /** The event; for a condition, that its {@linkplain Study#limitState margin} is above 0. */
  public Event event() {
    return event;
  }

  /** Its probability. */
  public double probability() {
    return estimate.value();
  }

  /** The lower end of the 95% interval, which is below 1 even if the event seems certain. */
  public double low() {
    return estimate.low();
  }

  /** The upper end of the 95% interval, which is above 0 even if the event seems impossible. */
  public double high() {
    return estimate.high();
  }

  /**
   * How many times wider the interval is than the model's own, because results strayed from what
   * was predicted before they ran; 1 if they did not.
   */
  public double widening() {
    return widening;
  }

  @Override
  public String toString() {
    return "P(output " + event + ") = " + probability() + " (" + low() + " to " + high() + ")";
  }

  private static EventProbability estimate(Study study, Event event) {
    if (study.model() instanceof MarginModel margin && margin.models().isEmpty()) {
      // A margin that reads no output is known everywhere, so the results have no say.
      return underModel(
          study, event, new LimitState(margin, event.level(), event.isAbove() ? 1 : -1, 0));
    }
    Observations results = study.model().observations();
    double[] outputs = results.outputs();
    long hits = Arrays.stream(outputs).filter(event::holds).count();
    if (hits == 0 || hits == outputs.length) {
      return ofOneSide(study, event, hits > 0 ? 1 : 0);
    }
    EventProbability estimate = underModel(study, event);
    if (IndicatorBounds.isIndicator(outputs, event)) {
      IndicatorBounds bounds =
          IndicatorBounds.of(study.task().domain(), results, event, study.task().seed());
      estimate = estimate.spanning(bounds.low(), bounds.high());
    }
    return estimate;
  }

  /** The estimate when the share of results in the event, {@code seen}, is 0 or 1. */
  private static EventProbability ofOneSide(Study study, Event event, double seen) {
    Observations results = study.model().observations();
    // Equal results give a model no variance.
    EventProbability estimate =
        mostTies(results.outputs()) == results.size()
            ? new EventProbability(event, new Estimate(seen, seen, seen), 1)
            : underModel(study, event);
    // Results on a plateau say nothing of how near the event is, whatever the model makes of them.
    double[] measured =
        study.model() instanceof MarginModel margin ? margin.measuredMargins() : results.outputs();
    boolean isPlateau = measured.length == 0 || 2 * mostTies(measured) > measured.length;
    if (!isPlateau && !Diagnostics.predictsPoorlyOverPriors(study)) {
      return estimate;
    }
    UnseenMass unseen = UnseenMass.of(study.task().domain(), results.points(), study.task().seed());
    return isPlateau || unseen.isUneven()
        ? estimate.spanning(seen - unseen.bound(), seen + unseen.bound())
        : estimate;
  }

  private EventProbability spanning(double low, double high) {
    return new EventProbability(
        event,
        new Estimate(
            estimate.value(),
            Math.max(0, Math.min(estimate.low(), low)),
            Math.min(1, Math.max(estimate.high(), high))),
        widening);
  }

  private static int mostTies(double[] outputs) {
    Map<Double, Integer> counts = new HashMap<>();
    // Adding 0 turns -0.0 into 0.0.
    Arrays.stream(outputs).forEach(output -> counts.merge(output + 0.0, 1, Integer::sum));
    return Collections.max(counts.values());
  }

  private static EventProbability underModel(Study study, Event event) {
    LimitState asFitted = LimitState.of(study.model(), event);
    return underModel(
        study, event, study.task().isNoisy() ? asFitted : asFitted.withNoiseAsMisfit());
  }

  private static EventProbability underModel(Study study, Event event, LimitState state) {
    long seed = Seeds.derive(study.task().seed(), "event");
    boolean isLikely = isLikelierThanNot(study, state);
    Prequential check = Prequential.of(study);
    double largestBias = check.biasVariance(state.level(), point -> 1);
    PathProbabilities paths =
        new PathProbabilities(study.task(), isLikely ? state.opposite() : state, largestBias, seed);
    double bias = 0;
    if (largestBias > 0) {
      ToDoubleFunction<double[]> relevance = paths.relevance(study.task().domain());
      bias =
          check.biasVariance(
              state.level(), point -> relevance.applyAsDouble(study.space().encode(point)));
    }
    Estimate own = paths.estimate(1, 0);
    Estimate wide = check.widening() > 1 || bias > 0 ? paths.estimate(check.widening(), bias) : own;
    double low = Math.min(own.low(), wide.low());
    double high = Math.max(own.high(), wide.high());
    return new EventProbability(
        event,
        isLikely
            ? new Estimate(1 - own.value(), 1 - high, 1 - low)
            : new Estimate(own.value(), low, high),
        own.high() > own.low() ? (high - low) / (own.high() - own.low()) : 1);
  }

  /** Whether the model's mean gives the event over half of the prior. */
  static boolean isLikelierThanNot(Study study, LimitState state) {
    long seed = Seeds.derive(study.task().seed(), "event");
    return state.holdsForMajority(study.task().domain().samplePrior(PILOT_POINTS, seed));
  }
}
