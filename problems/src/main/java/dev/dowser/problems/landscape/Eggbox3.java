package dev.dowser.problems.landscape;

/** Rastrigin's function of w = 5z. */
public final class Eggbox3 extends Landscape {
  public Eggbox3() {
    super("eggbox", 3, "A bowl with over a hundred basins");
  }

  @Override
  double atOffset(double[] z) {
    double sum = 0;
    for (double offset : z) {
      double w = 5 * offset;
      sum += w * w + 10 * (1 - Math.cos(2 * Math.PI * w));
    }
    return sum;
  }
}
