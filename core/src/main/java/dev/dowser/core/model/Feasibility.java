package dev.dowser.core.model;

import dev.dowser.core.numerics.Points;
import java.util.Arrays;

/**
 * The chance that a run at a point of the unit cube succeeds and obeys every constraint on outputs.
 * Immutable and thread-safe.
 *
 * <p>Dowser implements this interface and may add methods to it.
 */
public interface Feasibility {
  /** The feasibility of a study in which nothing has failed and no output is constrained. */
  Feasibility CERTAIN =
      new Feasibility() {
        @Override
        public double[] logProbabilities(Points points) {
          return new double[points.size()];
        }

        @Override
        public double logProbability(double[] x, double[] gradient) {
          Arrays.fill(gradient, 0);
          return 0;
        }

        @Override
        public boolean isCertain() {
          return true;
        }
      };

  /** The log of the chance at each point. */
  double[] logProbabilities(Points points);

  /** The log of the chance at {@code x}; overwrites {@code gradient} with its gradient. */
  double logProbability(double[] x, double[] gradient);

  /** Whether the chance is 1 everywhere, so that it can be ignored. */
  default boolean isCertain() {
    return false;
  }
}
