package dev.dowser.problems.landscape;

/** Rosenbrock's function of w = 1 + 5z. */
public final class Valley4 extends Landscape {
  public Valley4() {
    super("valley", 4, "A narrow curved valley");
  }

  @Override
  double atOffset(double[] z) {
    double sum = 0;
    for (int axis = 0; axis + 1 < z.length; axis++) {
      double w = 1 + 5 * z[axis];
      double across = 1 + 5 * z[axis + 1] - w * w;
      sum += 100 * across * across + (w - 1) * (w - 1);
    }
    return sum;
  }
}
