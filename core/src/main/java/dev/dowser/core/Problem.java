package dev.dowser.core;

import dev.dowser.core.plugin.Provider;
import dev.dowser.core.task.Event;
import dev.dowser.core.task.Goal;
import dev.dowser.core.task.Observed;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;

/** A cheap test problem, chosen by {@code [objective] problem}. */
public interface Problem extends Provider {
  /** Its parameters, x1 to xd, with their priors. */
  Space space();

  /** The question usually asked of it. */
  Goal goal();

  /** Its output without noise; for a stochastic simulator, an estimate of the mean output. */
  double value(Point point);

  /** One run: by default {@link #value} with normal noise of {@link #noiseVariance}. */
  default double simulate(Point point, long seed) {
    return value(point) + Math.sqrt(noiseVariance()) * new SplittableRandom(seed).nextGaussian();
  }

  /** The variance of the normal noise that belongs to the problem. */
  default double noiseVariance() {
    return 0;
  }

  /** Whether {@link #simulate} depends on its seed. */
  default boolean isNoisy() {
    return noiseVariance() > 0;
  }

  /**
   * The measured data to which it is calibrated, if it has some. {@link #run} then gives those
   * outputs.
   */
  default List<Observed> observed() {
    return List.of();
  }

  /** One run with all of its outputs; by default the one number of {@link #simulate}. */
  default Outcome run(Point point, long seed) {
    return Outcome.of(simulate(point, seed));
  }

  /** The rare event usually asked about, if any. */
  default Optional<Event> event() {
    return Optional.empty();
  }

  /** The best value, if it is known. */
  default OptionalDouble optimum() {
    return OptionalDouble.empty();
  }

  /** The points that reach the optimum, or that generated the observed data, if they are known. */
  default List<Point> solutions() {
    return List.of();
  }
}
