package dev.dowser.problems.landscape;

/** Σ (exp(3w) - 1 - 3w) / (1 + i / 5), with w the reflected offset. */
public final class Bowl30 extends Landscape {
  public Bowl30() {
    super("bowl", 30, "A tilted bowl with uneven, lopsided walls");
  }

  @Override
  double atOffset(double[] z) {
    double[] w = reflected(z);
    double sum = 0;
    for (int axis = 0; axis < w.length; axis++) {
      sum += (Math.expm1(3 * w[axis]) - 3 * w[axis]) / (1 + axis / 5.0);
    }
    return sum;
  }
}
