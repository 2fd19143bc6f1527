package dev.dowser.problems.landscape;

/** Σ w² ((w - 1)² + 0.04), with w = 2.5z. */
public final class Twins8 extends Landscape {
  public Twins8() {
    super("twins", 8, "Two basins along every axis, 256 in all");
  }

  @Override
  double atOffset(double[] z) {
    double sum = 0;
    for (double offset : z) {
      double w = 2.5 * offset;
      sum += w * w * ((w - 1) * (w - 1) + 0.04);
    }
    return sum;
  }
}
