package dev.dowser.problems.landscape;

/** 10 (1 - exp(-5r)), plus ripples of height 1. */
public final class Funnel5 extends Landscape {
  public Funnel5() {
    super("funnel", 5, "A sharp funnel in a rough plain");
  }

  @Override
  double atOffset(double[] z) {
    double ripples = 0;
    for (double offset : z) {
      ripples += Math.pow(Math.sin(40 * offset), 2) / z.length;
    }
    return ripples - 10 * Math.expm1(-5 * Math.sqrt(squaredNorm(z)));
  }
}
