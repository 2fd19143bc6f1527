package dev.dowser.problems.landscape;

/** 1 - exp(-8 r²), with r taken over every fifth input. */
public final class Sparse20 extends Landscape {
  public Sparse20() {
    super("sparse", 20, "A well in four of the inputs; the rest are idle");
  }

  @Override
  double atOffset(double[] z) {
    double squared = squaredNorm(reflected(new double[] {z[2], 2 * z[7], z[12], 0.5 * z[17]}));
    return -Math.expm1(-8 * squared);
  }
}
