package dev.dowser.core.model;

import dev.dowser.core.numerics.Points;
import dev.dowser.core.numerics.SmoothFunction;

/** A model that can draw whole functions from its posterior. */
public interface PathSampling {
  /** One function that the data allow. */
  Path samplePath(long seed);

  /** A drawn function, which can be evaluated anywhere and from any thread. */
  interface Path extends SmoothFunction {
    /** Its value at each point. */
    double[] values(Points points);
  }
}
