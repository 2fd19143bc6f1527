package dev.dowser.problems.calibration;

/** x1 (exp(-x2 t) + exp(-x3 t)), in which the two rates may change places. */
public final class TwoDecays3 extends CurveFit {
  public TwoDecays3() {
    super(
        "two-decays3",
        "Observed data: two decays, whose 3 parameters have two modes",
        box(0.5, 2, 0.1, 3, 0.1, 3),
        evenly(25, 0, 6),
        0.02,
        1.2,
        0.4,
        1.9);
  }

  @Override
  double curve(double[] x, double t) {
    return x[0] * (Math.exp(-x[1] * t) + Math.exp(-x[2] * t));
  }
}
