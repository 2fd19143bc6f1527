package dev.dowser.problems.landscape;

/** Σ (i + 1) |w|, with w the reflected offset. */
public final class Creases3 extends Landscape {
  public Creases3() {
    super("creases", 3, "Flat faces that meet in sharp creases");
  }

  @Override
  double atOffset(double[] z) {
    double[] w = reflected(z);
    double sum = 0;
    for (int axis = 0; axis < w.length; axis++) {
      sum += (axis + 1) * Math.abs(w[axis]);
    }
    return sum;
  }
}
