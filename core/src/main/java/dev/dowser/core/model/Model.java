package dev.dowser.core.model;

import dev.dowser.core.numerics.Points;
import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.core.task.Memory;
import java.util.Optional;

/**
 * A fitted, immutable, thread-safe surrogate model of the function on the unit cube. All its values
 * are on the scale of its {@link #observations}, where lower is better.
 */
public interface Model {
  /** What it was fitted to, on the scale that it predicts on. */
  Observations observations();

  /** The mean and the variance, without noise, at each point. */
  Predictions predict(Points points);

  /** The mean at each point; far cheaper than {@link #predict} in most models. */
  default double[] means(Points points) {
    return predict(points).means();
  }

  /** The variance of the noise in an observation at {@code x}. */
  double noiseVariance(double[] x);

  /** What the next fit may start from. */
  default Memory memory() {
    return Memory.EMPTY;
  }

  /** One of the further things that a model may do, such as {@link Gradients}. */
  default <T> Optional<T> capability(Class<T> type) {
    return type.isInstance(this) ? Optional.of(type.cast(this)) : Optional.empty();
  }

  /**
   * A capability that {@code user} cannot do without.
   *
   * @throws InvalidInputException if this model lacks it
   */
  default <T> T require(Class<T> type, String user) {
    return capability(type)
        .orElseThrow(
            () ->
                new InvalidInputException(
                    "surrogate.name",
                    "%s needs a surrogate that offers %s, and this one does not; use \"gp\""
                        .formatted(user, type.getSimpleName())));
  }
}
