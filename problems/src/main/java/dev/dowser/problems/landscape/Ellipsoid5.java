package dev.dowser.problems.landscape;

/** Σ 10^i w², with w the reflected offset. */
public final class Ellipsoid5 extends Landscape {
  public Ellipsoid5() {
    super("ellipsoid", 5, "A tilted bowl, 10,000 times steeper one way than another");
  }

  @Override
  double atOffset(double[] z) {
    double[] w = reflected(z);
    double sum = 0;
    for (int axis = 0; axis < w.length; axis++) {
      sum += Math.pow(10, axis) * w[axis] * w[axis];
    }
    return sum;
  }
}
