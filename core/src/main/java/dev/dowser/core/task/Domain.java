package dev.dowser.core.task;

import dev.dowser.core.numerics.Points;
import java.util.Optional;

/**
 * A space mapped onto the unit cube, with one axis for each parameter that can vary. A discrete
 * axis is cut into cells, one for each value, which sits inside its cell. A point is valid if it is
 * in the cube, on those values, and obeys the constraints on parameters.
 *
 * <p>Dowser implements this interface and may add methods to it.
 */
public interface Domain {
  /** The number of axes. */
  int dimension();

  /** How many values an axis can take, or 0 if it is continuous. */
  long levels(int axis);

  /** Whether an axis's values have no order. Value i then sits at (i + 0.5) / levels. */
  boolean isCategorical(int axis);

  /** A valid point close to {@code x}, or nothing if none is found from there. */
  Optional<double[]> nearest(double[] x);

  /** Valid points spread evenly over the domain. */
  Points spread(int count, long seed);

  /** Valid points that follow the prior, spread evenly in probability. */
  Points samplePrior(int count, long seed);

  /** The prior on the cube, before constraints. */
  InputPrior prior();
}
