package dev.dowser.problems.landscape;

/** r² plus a step of 0.05 at every 0.1 of r. */
public final class Terraces4 extends Landscape {
  public Terraces4() {
    super("terraces", 4, "A bowl broken by steps");
  }

  @Override
  double atOffset(double[] z) {
    double squared = squaredNorm(z);
    return squared + 0.05 * Math.floor(10 * Math.sqrt(squared));
  }
}
