package dev.dowser.problems.landscape;

/** Σ w² (1 + 4 sin² 3w), with w five times the reflected offset. */
public final class Ripples6 extends Landscape {
  public Ripples6() {
    super("ripples", 6, "A bowl whose walls ripple");
  }

  @Override
  double atOffset(double[] z) {
    double sum = 0;
    for (double offset : reflected(z)) {
      double w = 5 * offset;
      sum += w * w * (1 + 4 * Math.pow(Math.sin(3 * w), 2));
    }
    return sum;
  }
}
