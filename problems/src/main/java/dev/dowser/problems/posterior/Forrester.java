package dev.dowser.problems.posterior;

/** Forrester's function, (6x - 2)² sin(12x - 4), shifted so that its minimum is 0. */
public final class Forrester extends SyntheticDiscrepancy {
  public Forrester() {
    super("forrester", "A noisy discrepancy with one narrow dip; 1 input", box(0, 1), 1);
  }

  @Override
  protected double value(double[] x) {
    return (6 * x[0] - 2) * (6 * x[0] - 2) * Math.sin(12 * x[0] - 4) + 6.02074;
  }
}
