package dev.dowser.problems.posterior;

/** The distance from (10, 10), in units of 2 along x1 and 5 along x2. */
public final class Gaussian2 extends SyntheticDiscrepancy {
  public Gaussian2() {
    super("gaussian2", "A noisy distance from the centre of the box; 2 inputs", cube(2, 0, 20), 1);
  }

  @Override
  protected double value(double[] x) {
    return Math.hypot((x[0] - 10) / 2, (x[1] - 10) / 5);
  }
}
