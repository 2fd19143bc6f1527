package dev.dowser.sampling.tail;

import dev.dowser.core.floor.VarianceFloor;
import dev.dowser.core.model.Model;
import dev.dowser.core.model.OutputScale;
import dev.dowser.core.model.Predictions;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.task.Event;
import java.util.Arrays;
import java.util.List;

/**
 * A limit state function under a model: a margin, sign × (value - level), that is above 0 where the
 * event happens.
 *
 * @param model the model
 * @param level the event's level on the model's scale
 * @param sign 1 if the event is the model's value being above the level, or else -1
 * @param misfit the variance of an error that the model does not count as its own
 */
public record LimitState(Model model, double level, double sign, double misfit) {
  // Stands for an infinite level on the model's scale, and keeps the margins finite.
  private static final double UNREACHABLE_LEVEL = 1e9;

  /**
   * The limit state of an event that is stated in the output's own units. If the results jump
   * across the level, any level in their gap gives the same event. A smooth model crosses the
   * middle of the gap at the jump, so that is taken.
   */
  public static LimitState of(Model model, Event event) {
    OutputScale scale = model.observations().scale();
    double rising = scale.toOutput(1) >= scale.toOutput(-1) ? 1 : -1;
    double level = scale.toModel(event.level());
    // A warp such as the logarithm has no value for an output that it holds to be impossible.
    if (!(Math.abs(level) < UNREACHABLE_LEVEL)) {
      level = rising * Math.copySign(UNREACHABLE_LEVEL, event.level() - scale.toOutput(0));
    }
    return new LimitState(
        model, Jumps.middle(model, event).orElse(level), event.isAbove() ? rising : -rising, 0);
  }

  /** The limit state of the event not happening. */
  public LimitState opposite() {
    return new LimitState(model, level, -sign, misfit);
  }

  /** This limit state, for a function without noise: what the model takes for noise is misfit. */
  public LimitState withNoiseAsMisfit() {
    List<double[]> observed = model.observations().points().rows();
    double noise = observed.stream().mapToDouble(model::noiseVariance).average().orElse(0);
    return new LimitState(model, level, sign, noise);
  }

  /** Whether the model expects the event at more than half of these points. */
  public boolean holdsForMajority(Points points) {
    int count = 0;
    for (double mean : model.means(points)) {
      count += sign * (mean - level) > 0 ? 1 : 0;
    }
    return 2 * count > points.size();
  }

  /** The margin's mean at each point. */
  public double[] meanMargins(Points points) {
    return Arrays.stream(model.means(points)).map(mean -> sign * (mean - level)).toArray();
  }

  /** The margin's mean and variance at each point. No variance is 0. */
  public Predictions margins(Points points) {
    Predictions margins = model.predict(points);
    for (int i = 0; i < points.size(); i++) {
      margins.means()[i] = sign * (margins.means()[i] - level);
      margins.variances()[i] =
          Math.max(VarianceFloor.STANDARDIZING, margins.variances()[i] + misfit);
    }
    return margins;
  }
}
