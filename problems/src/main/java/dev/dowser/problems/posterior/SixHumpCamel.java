package dev.dowser.problems.posterior;

/** The six-hump camel function, (4 - 2.1 x1² + x1⁴/3) x1² + x1 x2 + 4 (x2² - 1) x2² + 5. */
public final class SixHumpCamel extends SyntheticDiscrepancy {
  public SixHumpCamel() {
    super(
        "six-hump-camel",
        "A noisy discrepancy with a broad posterior of two modes; 2 inputs",
        box(-2, 2, -1, 1),
        1);
  }

  @Override
  protected double value(double[] x) {
    double a = x[0] * x[0];
    double b = x[1] * x[1];
    return (4 - 2.1 * a + a * a / 3) * a + x[0] * x[1] + 4 * (b - 1) * b + 5;
  }
}
