package dev.dowser.problems.landscape;

/** exp(12 √q) - 1 - 12 √q, with q a squared distance from a winding line. */
public final class Cliffs2 extends Landscape {
  public Cliffs2() {
    super("cliffs", 2, "A wavy valley between walls that rise by orders of magnitude");
  }

  @Override
  double atOffset(double[] z) {
    double across = z[1] - 0.15 * Math.sin(7 * z[0]);
    double exponent = 12 * Math.sqrt(across * across + 0.05 * z[0] * z[0]);
    return Math.expm1(exponent) - exponent;
  }
}
