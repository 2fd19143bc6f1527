package dev.dowser.problems.posterior;

/** sin 30x - cos 20(x + 30) - sin 40x + 5 (Zimmerman 2018). */
public final class Sinusoids extends SyntheticDiscrepancy {
  public Sinusoids() {
    super(
        "sinusoids", "A noisy discrepancy with two equal dips among many; 1 input", box(0, 1), 0.5);
  }

  @Override
  protected double value(double[] x) {
    return Math.sin(30 * x[0]) - Math.cos(20 * (x[0] + 30)) - Math.sin(40 * x[0]) + 5;
  }
}
