package dev.dowser.problems.landscape;

/** A product of three Gaussian dips, of which only the narrowest reaches 0. */
public final class Wells3 extends Landscape {
  public Wells3() {
    super("wells", 3, "A narrow well beside wider, shallower ones");
  }

  @Override
  double atOffset(double[] z) {
    double second = 0;
    double third = 0;
    for (int axis = 0; axis < z.length; axis++) {
      second += Math.pow(z[axis] - 0.3, 2);
      third += Math.pow(z[axis] + (axis == 0 ? 0.4 : -0.1), 2);
    }
    return -Math.expm1(-30 * squaredNorm(z))
        * (1 - 0.7 * Math.exp(-10 * second))
        * (1 - 0.5 * Math.exp(-15 * third));
  }
}
