package dev.dowser.problems.optimum;

import dev.dowser.problems.builtin.KnownMinimum;

/** Hartmann's function of six inputs, -Σi depth_i exp(-Σj steepness_ij (xj - centre_ij)²). */
public final class Hartmann6 extends KnownMinimum {
  private static final double[] DEPTHS = {1, 1.2, 3, 3.2};
  private static final double[][] STEEPNESS = {
    {10, 3, 17, 3.5, 1.7, 8},
    {0.05, 10, 17, 0.1, 8, 14},
    {3, 3.5, 1.7, 10, 17, 8},
    {17, 8, 0.05, 10, 0.1, 14}
  };
  private static final double[][] CENTRES = {
    {0.1312, 0.1696, 0.5569, 0.0124, 0.8283, 0.5886},
    {0.2329, 0.4135, 0.8307, 0.3736, 0.1004, 0.9991},
    {0.2348, 0.1451, 0.3522, 0.2883, 0.3047, 0.6650},
    {0.4047, 0.8828, 0.8732, 0.5743, 0.1091, 0.0381}
  };

  public Hartmann6() {
    super(
        "hartmann6",
        "Four smooth wells, two of nearly equal depth; 6 inputs",
        cube(6, 0, 1),
        new double[] {0.20168951, 0.15001069, 0.47687397, 0.27533243, 0.31165162, 0.65730053});
  }

  @Override
  protected double value(double[] x) {
    double sum = 0;
    for (int well = 0; well < DEPTHS.length; well++) {
      double distance = 0;
      for (int axis = 0; axis < x.length; axis++) {
        double offset = x[axis] - CENTRES[well][axis];
        distance += STEEPNESS[well][axis] * offset * offset;
      }
      sum -= DEPTHS[well] * Math.exp(-distance);
    }
    return sum;
  }
}
